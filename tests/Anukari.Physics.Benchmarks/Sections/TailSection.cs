namespace Anukari.Physics.Benchmarks;

/// <summary>A dying note is where subnormal numbers would slow an engine down.</summary>
internal static class TailSection
{
    private const int WindowSeconds = 4, MostSeconds = 60;

    public static void Run()
    {
        Network network = Cloud.Of(1000) with { BodyDamping = 1.5 };
        using var synthesizer = new Synthesizer(network.ToPreset(), Block.Rate);
        var block = new Block();
        var table = new Table(
            $"One note on the cloud of {network.Objects:N0} objects, left to die away.",
            "Seconds", "Peak, dBFS", "Mean µs for a block");
        synthesizer.NoteOn(60);
        for (int start = 0; start < MostSeconds; start += WindowSeconds)
        {
            (double Time, float Peak)[] blocks =
                [.. Enumerable.Range(0, WindowSeconds * Block.PerSecond).Select(_ => (block.Render(synthesizer), block.Peak))];
            float peak = blocks.Max(each => each.Peak);
            string level = peak > 0 ? $"{20 * Math.Log10(peak):F0}" : "exact zeros";
            table.Row($"{start} to {start + WindowSeconds}", level, $"{blocks.Average(each => each.Time) * 1e6:F1}");
            if (peak == 0)
                return;
        }

        throw new BenchmarkException($"The note still sounds after {MostSeconds} seconds.");
    }
}
