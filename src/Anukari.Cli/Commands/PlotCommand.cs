using System.CommandLine;
using Anukari.Audio;
using Anukari.Presets;

namespace Anukari.Cli;

/// <summary><c>anukari plot</c>: a picture of a preset's network and of its sound.</summary>
internal sealed class PlotCommand : Command
{
    private const int Rate = 48_000;

    private readonly PerformanceFlags _performance;
    private readonly Option<string> _output = Flags.Path("--output", "OUT", "The .png file to write.", "-o");

    public PlotCommand(Terminal terminal)
        : base("plot", "Draw a preset's network, waveform and spectrogram.")
    {
        _output.Required = true;
        Add(_output);
        _performance = new PerformanceFlags(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(_output);
        if (!path.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
            throw new CommandException($"{path}: a plot is written only to a .png file.");

        PerformanceRequest request = _performance.Read(parsed, Rate, terminal);
        using Performance performance = Performance.Prepare(request, terminal);
        Take take = Take.Record(performance, _performance.Frames(parsed, Rate), terminal);
        performance.ReportTrouble(terminal);
        if (take.IsCutShort)
            terminal.Notice($"only the first {Take.MostSeconds} s are drawn.");

        Preset preset = performance.Synthesizer.Preset;
        string title = preset.Name.Length > 0 ? preset.Name : Path.GetFileName(request.Preset);
        Save(terminal.Await(() => Picture.Png(title, preset, take)), path);
        terminal.Print($"Wrote {path}.");
    }

    private static void Save(byte[] png, string path)
    {
        try
        {
            using StagedOutput output = StagedOutput.For(path, overwrite: true);
            output.File.Write(png);
            output.Commit();
        }
        catch (Exception failure) when (FileFailure.NamedWhileWriting(path, failure) is { } named)
        {
            throw named;
        }
    }
}
