namespace Anukari.Physics;

/// <summary>Refuses an ensemble that would be too large, before any of it is allocated.</summary>
internal static class MemoryBudget
{
    private const int PickupBytes = 2048;

    public static void Check(Instrument instrument, Stage stage, int steps)
    {
        int voices = VoicePool.CapacityFor(instrument), notes = instrument.IsShared ? instrument.Preset.Voices : 1;
        long perVoice = (notes + 1L) * instrument.Drivers.Length * Unsafe.SizeOf<Stroke>()
            + (long)instrument.Modulators.Length * Unsafe.SizeOf<ModulatorState>()
            + (6L * instrument.Modulation.BlendWires.Length + instrument.Modulation.Wires.Length) * sizeof(double)
            + instrument.Pickups.Sum(pickup => PickupBytes + (pickup.EchoSeconds is { Greatest: var seconds }
                ? (long)SampleRing.SizeFor((int)(seconds * stage.Clock.SampleRate)) * sizeof(float)
                : 0));
        long bytes = Seating.BytesFor(instrument.LayoutsFor(stage.Solver.Width), voices) + voices * perVoice
            + stage.Options.Threads * Workspace.BytesFor(instrument, stage.Solver.Width, steps);
        if (bytes > stage.Options.MaxMemoryBytes)
        {
            throw new PresetException(
                FormattableString.Invariant($"With {instrument.Preset.Voices} voices the preset needs {bytes / 1e6:0.#} MB,")
                + FormattableString.Invariant($" over the memory limit of {stage.Options.MaxMemoryBytes / 1e6:0.#} MB.")
                + " Use fewer voices or objects, or raise MaxMemoryBytes.");
        }
    }
}
