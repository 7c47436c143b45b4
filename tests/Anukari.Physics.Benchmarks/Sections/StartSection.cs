namespace Anukari.Physics.Benchmarks;

/// <summary>The first block is where the JIT and page faults would show.</summary>
internal static class StartSection
{
    private const int Processes = 3, LaterBlocks = 21;

    public static void Run()
    {
        var table = new Table(
            $"Milliseconds, the worst of {Processes} new processes. A triad starts in the first block.",
            "Preset", "Load and construct", "First block", $"Median of the next {LaterBlocks}");
        foreach (string name in (string[])["marimba", "felt-piano", "cello", "choir", "gong"])
        {
            double[][] runs = [.. Enumerable.Range(0, Processes).Select(_ => Probe.Ask(MeasureStart, name))];
            table.Row($"`{name}`", $"{Worst(0):N0}", $"{Worst(1):F2}", $"{Worst(2):F2}");

            double Worst(int figure) => runs.Max(run => run[figure]) * 1e3;
        }
    }

    /// <summary>The seconds to load and construct, for the first block with its note calls, and for a later block.</summary>
    public static double[] MeasureStart(string[] arguments)
    {
        var block = new Block();
        var watch = Stopwatch.StartNew();
        using var synthesizer = new Synthesizer(FactoryPresets.Load(arguments[0]), Block.Rate);
        TimeSpan construction = watch.Elapsed;
        synthesizer.NoteOn(60);
        synthesizer.NoteOn(64);
        synthesizer.NoteOn(67);
        block.Render(synthesizer);
        TimeSpan first = watch.Elapsed - construction;

        double[] later = [.. Enumerable.Range(0, LaterBlocks).Select(_ => block.Render(synthesizer)).Order()];
        return block.Peak > 0
            ? [construction.TotalSeconds, first.TotalSeconds, later[LaterBlocks / 2]]
            : throw new BenchmarkException($"{arguments[0]} is silent.");
    }
}
