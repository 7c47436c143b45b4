using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Anukari.Physics.Benchmarks;

/// <summary>The whole synthesizer on each kernel, beside the native baseline; then the spread of its block times.</summary>
internal static class KernelSection
{
    /// <summary>Enough that the 99.9th percentile is not simply the worst.</summary>
    private const int SpreadBlocks = 2000;

    private static readonly (SolverKernel Kernel, bool IsSupported)[] Kernels =
    [
        (SolverKernel.Scalar, true),
        (SolverKernel.Vector128, Vector128.IsHardwareAccelerated),
        (SolverKernel.Vector256, Vector256.IsHardwareAccelerated),
        (SolverKernel.Vector512, Avx512F.IsSupported),
    ];

    public static void Run(Charts charts)
    {
        Network cloud = Cloud.Of(1000), lattice = Grid.Lattice(51_500);
        Case[] cases =
        [
            new(cloud, 16), new(cloud, 4), new(cloud, 1), new(Grid.String(), 16), new(Grid.Membrane(), 1), new(lattice, 1),
            new(cloud, 16, Threads: 2), new(lattice, 1, Threads: 2),
        ];
        Compare(cases, charts);
        ShowSpread(cases);
    }

    private static void Compare(Case[] cases, Charts charts)
    {
        using var scratch = new Scratch();
        var baseline = Baseline.Build(scratch);
        var table = new Table(
            "Nanoseconds per object, voice and frame. The last column is our fastest kernel against the C++ vector solver.",
            "Case", "Objects", "C++ scalar", "C++ vector", "Scalar", "128-bit", "256-bit", "512-bit", "Times the C++");
        var speeds = new List<(string, int, double)>();
        foreach (Case each in cases)
        {
            Chord?[] chords = Array.ConvertAll(Kernels, kernel => kernel.IsSupported ? each.Play(kernel.Kernel) : null);
            (double Scalar, double Vector) native = default;
            double[] costs = Rounds.Best(
            [
                () => (native = baseline?.TimeRound(each.Network) ?? (double.NaN, double.NaN)).Scalar,
                () => native.Vector,
                .. chords.Select(chord => (Func<double>)(() => Rounds.PerObject(chord?.TimeRound() ?? double.NaN, each.Work))),
            ]);
            Array.ForEach(chords, chord => chord?.Dispose());

            double ratio = costs[1] / costs[2..].Where(double.IsFinite).Min();
            table.Row([each.Name, $"{each.Network.Objects:N0}", .. costs.Append(ratio).Select(figure => Table.Figure(figure))]);
            speeds.Add((each.Name, each.Threads, ratio));
        }

        if (baseline is not null)
            charts.DrawSpeeds(speeds);
    }

    private static void ShowSpread(Case[] cases)
    {
        var table = new Table(
            $"Milliseconds for each of {SpreadBlocks:N0} blocks in a row, on the default kernel.",
            "Case", "Mean", "99.9th percentile", "Worst", "Times real time");
        foreach (Case each in cases)
        {
            using Chord chord = each.Play(SolverKernel.Auto);
            double[] times = chord.TimeBlocks(SpreadBlocks);
            double[] shown = [times.Average(), times[SpreadBlocks * 999 / 1000 - 1], times[^1]];
            table.Row([each.Name, .. shown.Select(time => $"{time * 1e3:F2}"), $"{Block.Seconds / shown[0]:F2}"]);
        }
    }

    private sealed record Case(Network Network, int Voices, int Threads = 1)
    {
        private readonly Preset _preset = Network.ToPreset();

        public string Name =>
            $"{Network.Name}, {Voices} {(Voices == 1 ? "voice" : "voices")}{(Threads > 1 ? $", {Threads} threads" : "")}";

        public int Work => Network.Objects * Voices;

        public Chord Play(SolverKernel kernel) => new(_preset, Voices, new() { Kernel = kernel, Threads = Threads });
    }
}
