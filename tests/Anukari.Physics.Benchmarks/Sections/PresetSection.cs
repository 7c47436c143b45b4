namespace Anukari.Physics.Benchmarks;

/// <summary>Real instruments, whose exciters and modulators can cost more than their networks.</summary>
internal static class PresetSection
{
    private const int Voices = 4, TopNote = 60;

    public static void Run()
    {
        var table = new Table(
            $"{Voices} notes held, from middle C down, on presets that sustain.",
            "Preset", "Objects", "Substeps", "Share of a core");
        foreach (string name in (string[])["pan-flute", "cello", "choir", "lattice-pad"])
        {
            Preset preset = FactoryPresets.Load(name);
            var analysis = new PresetAnalysis(preset, Block.Rate);
            using var chord = new Chord(preset, Voices, topNote: TopNote);
            double share = Rounds.Best(chord.TimeRound)[0] / Block.Seconds;
            table.Row($"`{name}`", $"{analysis.ObjectCount}", $"{analysis.GetSubsteps(TopNote)}", $"{share:0.0%}");
        }
    }
}
