namespace Anukari.Physics.Benchmarks;

/// <summary>What microphones and modulation add to a plain preset.</summary>
internal static class FeatureSection
{
    public static void Run()
    {
        Network network = Cloud.Of(1000);
        Preset plain = network.ToPreset();
        plain = plain with { Springs = [.. plain.Springs.Select((spring, index) => spring with { Id = $"s{index}" })] };
        (string Name, Preset Preset)[] variants =
        [
            ("50 microphones", WithMicrophones(plain, null)),
            ("50 microphones, each compressing", WithMicrophones(plain, new Compression { ThresholdDb = -80 })),
            ("An LFO on the microphone's gain", WithLfo(plain, ["mic"], "gainDb")),
            ("An LFO on one body's mass", WithLfo(plain, [plain.Bodies[0].Id], "mass")),
            ("An LFO on one spring's stiffness", WithLfo(plain, [plain.Springs[0].Id], "stiffness")),
            ("An LFO on every spring's stiffness", WithLfo(plain, [.. plain.Springs.Select(spring => spring.Id)], "stiffness")),
        ];
        var table = new Table(
            $"Time added to the cloud of {network.Objects:N0} objects with one microphone and no modulation.",
            "With", "1 voice", "16 voices");
        foreach ((string name, Preset preset) in variants)
            table.Row(name, Added(plain, preset, 1), Added(plain, preset, 16));
    }

    private static string Added(Preset plain, Preset variant, int voices)
    {
        using Chord before = new(plain, voices), after = new(variant, voices);
        double[] times = Rounds.Best(before.TimeRound, after.TimeRound);
        return $"{times[1] / times[0] - 1:+0%;-0%;0%}";
    }

    /// <summary>Each has a body, a direction and a pan of its own, so no two can be merged for being alike.</summary>
    private static Preset WithMicrophones(Preset preset, Compression? compressor) => preset with
    {
        Microphones =
        [
            .. from index in Enumerable.Range(0, 50)
               let body = preset.Bodies[index * preset.Bodies.Count / 50]
               select new Microphone($"mic{index}", [body.Id], new(Math.Cos(index), Math.Sin(index), 1))
               {
                   GainDb = -24,
                   Pan = index / 25.0 - 1,
                   Compressor = compressor,
               },
        ],
    };

    private static Preset WithLfo(Preset preset, ValueList<string> targets, string parameter) => preset with
    {
        Modulators = [new Lfo("lfo") { Frequency = 5 }],
        Modulations = [new Modulation("lfo", targets, parameter, Depth: 0.05) { Mode = ModulationMode.Multiply }],
    };
}
