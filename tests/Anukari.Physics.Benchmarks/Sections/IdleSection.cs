namespace Anukari.Physics.Benchmarks;

/// <summary>What is paid for synthesizers and worker threads that have played and are now silent.</summary>
internal static class IdleSection
{
    private const string CrowdPreset = "wood-impact";
    private const int Crowd = 100;

    public static void Run()
    {
        double[] crowd = Probe.Ask(MeasureCrowd);
        new Table(
            $"{Crowd} synthesizers of `{CrowdPreset}`, at rest after a note each. The figures are for all together.",
            "ms to construct", "MB", "µs for a block", "Share of a core")
            .Row($"{crowd[0] * 1e3:F0}", $"{crowd[1] / 1e6:F1}", $"{crowd[2] * 1e6:F1}", $"{crowd[2] / Block.Seconds:0.0%}");

        var table = new Table(
            "The whole process while a silent synthesizer is asked for a block every 3 ms.", "Threads", "Share of a core");
        foreach (int threads in (int[])[1, 2, 8])
            table.Row($"{threads}", $"{Probe.Ask(MeasureWorkers, threads)[0]:0.0%}");
    }

    /// <summary>The seconds to construct them, their bytes, and the seconds for a block from each.</summary>
    public static double[] MeasureCrowd(string[] _)
    {
        Preset preset = FactoryPresets.Load(CrowdPreset);
        var block = new Block();
        using var first = new Synthesizer(preset, Block.Rate);
        long before = Probe.ResidentBytes();
        var watch = Stopwatch.StartNew();
        Synthesizer[] crowd = [.. Enumerable.Range(0, Crowd).Select(_ => new Synthesizer(preset, Block.Rate))];
        double construction = watch.Elapsed.TotalSeconds;
        foreach (Synthesizer synthesizer in crowd)
        {
            synthesizer.NoteOn(60);
            synthesizer.NoteOff(60);
            block.RenderToRest(synthesizer);
        }

        long bytes = Probe.ResidentBytes() - before;
        double time = Rounds.Best(() => Enumerable.Range(0, 1000).Average(_ => crowd.Sum(block.Render)))[0];
        Array.ForEach(crowd, synthesizer => synthesizer.Dispose());
        return [construction, bytes, time];
    }

    /// <summary>Processor time over time passed, after a chord large enough to have woken the workers.</summary>
    public static double[] MeasureWorkers(string[] arguments)
    {
        Preset preset = Cloud.Of(1000).ToPreset() with { Release = 0.05 };
        using var synthesizer = new Synthesizer(preset, Block.Rate, new() { Threads = int.Parse(arguments[0], null) });
        var block = new Block();
        for (int note = 45; note <= 60; note++)
            synthesizer.NoteOn(note);
        synthesizer.AllNotesOff(frame: Block.Rate / 10);
        block.RenderToRest(synthesizer);
        return Rounds.Best(() =>
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            var watch = Stopwatch.StartNew();
            for (; watch.Elapsed.TotalSeconds < 0.25; Thread.Sleep(3))
                block.Render(synthesizer);
            return (Environment.CpuUsage.TotalTime - before) / watch.Elapsed;
        });
    }
}
