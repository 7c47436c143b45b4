using System.Diagnostics;
using Spectre.Console;

namespace Anukari.Cli;

/// <summary>Runs a job step by step until it ends or is cancelled, and shows a bar once it proves to be a long one.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    /// <param name="terminal">Where the bar is drawn, if that is a screen.</param>
    /// <param name="label">What is being done.</param>
    /// <param name="step">Does a little of the job, and says whether any is left.</param>
    /// <param name="fractionDone">From 0 to 1.</param>
    public static void Run(Terminal terminal, string label, Func<bool> step, Func<double> fractionDone)
    {
        long start = Stopwatch.GetTimestamp();
        while (Step(terminal, step))
        {
            if (terminal.IsInteractive && Stopwatch.GetElapsedTime(start) > Patience)
            {
                FinishWithBar(terminal, label, step, fractionDone);
                return;
            }
        }
    }

    private static bool Step(Terminal terminal, Func<bool> step)
    {
        bool more = step();
        terminal.Cancellation.ThrowIfCancellationRequested();
        return more;
    }

    private static void FinishWithBar(Terminal terminal, string label, Func<bool> step, Func<double> fractionDone) => AnsiConsole
        .Create(new() { Out = new AnsiConsoleOutput(terminal.ErrorOutput), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
        .Start(context =>
        {
            ProgressTask bar = context.AddTask(Markup.Escape(Terminal.Printable(label)), maxValue: 1);
            while (Step(terminal, step))
                bar.Value = Math.Min(fractionDone(), 0.99);
        });
}
