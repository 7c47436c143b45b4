namespace Anukari.Presets;

/// <summary>The plugin's modulators.</summary>
internal static class AnkModulators
{
    // Two bars and their triplet; then dotted, plain and triplet, from one bar of four beats down to a thirty-second note.
    private static readonly double[] SyncedBeats =
    [
        8, 16 / 3.0,
        .. Enumerable.Range(0, 6).SelectMany(halvings => ((double[])[6, 4, 8 / 3.0]).Select(beats => beats / (1 << halvings))),
    ];

    public static Modulator? Read(AnkFile file, AnkMessage message, AnkRoutes routes)
    {
        string id = AnkParts.Id("modulator", message.Whole(1));
        int kind = message.OneOf(4, 5, 6, 8, 9, 10, 11, 12, 13, 14);
        AnkMessage own = message.Child(kind, "settings");
        Modulator? modulator = kind switch
        {
            4 => Smoothed(file, ReadController(file, id, routes), own, 2),
            5 => ReadLfo(file, id, own),
            6 => file.WithEnvelope(new EnvelopeModulator(id), own, 1),
            8 => Smoothed(file, file.With(new BendModulator(id), ("channel", routes.TakeChannel(id))), own, 1),
            9 => Smoothed(file, file.With(new PressureModulator(id), ("channel", routes.TakeChannel(id))), own, 1),
            10 => Smoothed(file, new AftertouchModulator(id), own, 1),
            11 => Smoothed(file, new VelocityModulator(id) { Phase = ReadPhase(file, id, own) }, own, 2),
            12 => Smoothed(file, file.With(new NoteFollower(id), ("center", own.Whole(1))), own, 2),
            13 => Smoothed(file, new Macro(id) { Name = routes.TakeHostName(id) }, own, 1),
            14 => file.With(new EnvelopeFollower(id, ""), ("attack", own.Number(1)), ("release", own.Number(2))),
            _ => null,
        };
        if (modulator is null)
        {
            file.Warn(id, $"it is of an unknown kind, perhaps from a newer plugin, and was left out.");
            message.SkipAll();
            return null;
        }
        file.SkipInaudible(message, 15, "which way modulators face");
        bool isTriggered = modulator is Lfo or EnvelopeModulator or AftertouchModulator or VelocityModulator or NoteFollower;
        return file.Placed(modulator, message, 7) with { Routes = isTriggered && routes.Reach(id) ? routes.TakeNotes(id) : null };
    }

    /// <summary>What stands for a modulator that has nothing to listen to, so that its links are kept.</summary>
    public static Macro Idle(AnkFile file, string id, string lack)
    {
        file.Warn(id, $"it has no {lack}, and became a macro that stands at 0.");
        return new Macro(id);
    }

    private static Modulator ReadController(AnkFile file, string id, AnkRoutes routes) =>
        routes.TakeController(id) is { } route
            ? file.With(new ControllerModulator(id, 1), ("controller", route.Controller), ("channel", route.Channel))
            : Idle(file, id, "MIDI controller");

    private static VelocityPhase ReadPhase(AnkFile file, string id, AnkMessage message) =>
        file.Choose(id, "phase", message.Whole(3), [VelocityPhase.NoteOn, VelocityPhase.NoteOff, VelocityPhase.Both]);

    private static Modulator Smoothed(AnkFile file, Modulator modulator, AnkMessage message, int field) =>
        file.With(modulator, ("smoothing", message.Child(field, "smoothing").Number(1)));

    private static Lfo ReadLfo(AnkFile file, string id, AnkMessage message)
    {
        bool isSynced = message.Toggle(5) == true;
        if (!isSynced)
            file.SkipInaudible(message, 4, "the synced rate of free LFOs");
        var lfo = new Lfo(id)
        {
            Waveform = file.Choose(id, "waveform", message.Whole(1), AnkParts.Waveforms),
            Beats = isSynced ? file.Choose(id, "synced rate", message.Whole(4), SyncedBeats) : null,
            Retrigger = message.Toggle(6) ?? false,
            Dilated = message.Toggle(8) ?? false,
        };
        return file.With(lfo, ("frequency", message.Number(2)), ("pulseWidth", message.Number(3)), ("phase", message.Number(7)));
    }
}
