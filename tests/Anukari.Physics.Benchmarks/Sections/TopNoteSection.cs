namespace Anukari.Physics.Benchmarks;

/// <summary>High notes run the network faster, and so take several steps for each frame.</summary>
internal static class TopNoteSection
{
    public static void Run()
    {
        Network network = Cloud.Of(1000);
        Preset preset = network.ToPreset();
        var analysis = new PresetAnalysis(preset, Block.Rate);
        var table = new Table(
            $"One voice of the cloud of {network.Objects:N0} objects.",
            "Note", "Substeps", "Share of a core", "ns per object and step");
        foreach (int note in (int[])[60, 72, 84, 96, 108, 120])
        {
            using var chord = new Chord(preset, 1, topNote: note);
            double time = Rounds.Best(chord.TimeRound)[0];
            int substeps = analysis.GetSubsteps(note);
            double cost = Rounds.PerObject(time, substeps * network.Objects);
            table.Row($"{note}", $"{substeps}", $"{time / Block.Seconds:0%}", $"{cost:F2}");
        }
    }
}
