namespace Anukari.Physics.Benchmarks;

/// <summary>What a voice adds to the process's resident memory.</summary>
internal static class MemorySection
{
    private const int FewVoices = 8, ManyVoices = 16;

    public static void Run()
    {
        var table = new Table(
            $"Resident memory with every voice playing. The slope is from {FewVoices} voices to {ManyVoices}.",
            "Network", "Objects", $"MB for {ManyVoices} voices", "Bytes per object and voice");
        using var scratch = new Scratch();
        foreach (Network network in ScalingSection.Kinds.SelectMany(kind => ScalingSection.Sizes.SkipLast(1).Select(kind)))
        {
            network.ToPreset().Save(scratch["preset.json"]);
            int copies = Math.Clamp(100_000 / network.Objects, 1, 200);
            Task<double> few = Task.Run(() => Probe.Ask(MeasureSynthesizer, scratch["preset.json"], FewVoices, copies)[0]);
            double many = Probe.Ask(MeasureSynthesizer, scratch["preset.json"], ManyVoices, copies)[0];
            double slope = (many - few.GetAwaiter().GetResult()) / (ManyVoices - FewVoices) / network.Objects;
            table.Row(network.Name, $"{network.Objects:N0}", $"{many / 1e6:F1}", $"{slope:F0}");
        }
    }

    /// <summary>The bytes of one more synthesizer, averaged over enough copies to stand clear of the noise.</summary>
    public static double[] MeasureSynthesizer(string[] arguments)
    {
        int voices = int.Parse(arguments[1], null), copies = int.Parse(arguments[2], null);
        Preset preset = Preset.Load(arguments[0]) with { Voices = voices };
        using var first = new Chord(preset, voices);
        long before = Probe.ResidentBytes();
        Chord[] more = [.. Enumerable.Range(0, copies).Select(_ => new Chord(preset, voices))];
        long after = Probe.ResidentBytes();
        Array.ForEach(more, chord => chord.Dispose());
        return [(after - before) / (double)copies];
    }
}
