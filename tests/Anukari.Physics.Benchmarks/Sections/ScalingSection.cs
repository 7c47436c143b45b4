namespace Anukari.Physics.Benchmarks;

/// <summary>How loading, compiling and rendering grow with the number of objects.</summary>
internal static class ScalingSection
{
    public static IReadOnlyList<int> Sizes { get; } = [100, 1000, 5000, 50_000, 250_000];

    public static IReadOnlyList<Func<int, Network>> Kinds { get; } = [Grid.Lattice, Cloud.Of];

    public static void Run(Charts charts)
    {
        var table = new Table(
            "Milliseconds to load the JSON and to compile it, once each; then nanoseconds per object, voice and frame.",
            "Network", "Objects", "Load", "Compile", "1 voice", "16 voices");
        var costs = new List<(string, int, int, double)>();
        foreach (Func<int, Network> kind in Kinds)
        {
            // Otherwise the small networks would pay for the JIT, and the large ones would look good beside them.
            Measure(kind(3000));
            foreach (Network network in Sizes.Select(kind))
            {
                (TimeSpan load, TimeSpan compile, double single, double chord) = Measure(network);
                table.Row(
                    network.Name, $"{network.Objects:N0}", $"{load.TotalMilliseconds:N0}", $"{compile.TotalMilliseconds:N0}",
                    $"{single:F2}", $"{chord:F2}");
                costs.AddRange((network.Name, 1, network.Objects, single), (network.Name, 16, network.Objects, chord));
            }
        }

        charts.DrawScaling(costs);
    }

    private static (TimeSpan Load, TimeSpan Compile, double Single, double Chord) Measure(Network network)
    {
        using var scratch = new Scratch();
        network.ToPreset().Save(scratch["preset.json"]);
        GC.Collect();

        var watch = Stopwatch.StartNew();
        var preset = Preset.Load(scratch["preset.json"]);
        TimeSpan load = watch.Elapsed;
        new Synthesizer(preset, Block.Rate).Dispose();
        TimeSpan compile = watch.Elapsed - load;
        GC.Collect();

        using Chord one = new(preset, 1), sixteen = new(preset, 16);
        double[] times = Rounds.Best(one.TimeRound, sixteen.TimeRound);
        return (load, compile, Rounds.PerObject(times[0], network.Objects), Rounds.PerObject(times[1], 16 * network.Objects));
    }
}
