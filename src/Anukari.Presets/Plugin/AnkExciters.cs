namespace Anukari.Presets;

/// <summary>The plugin's exciters. Their units are not published: docs/plugin-presets.md lists what is assumed.</summary>
internal static class AnkExciters
{
    public static Exciter? Read(AnkFile file, AnkMessage message, AnkRoutes routes)
    {
        string id = AnkParts.Id("exciter", message.Whole(1));
        Exciter? exciter = message.OneOf(4, 5, 6, 7, 8) switch
        {
            4 => ReadMallet(file, New<Mallet>(Mallet.Kind, id), message.Child(4, "mallet")),
            5 => ReadInput(file, New<AudioInput>(AudioInput.Kind, id), message.Child(5, "audioInput")),
            6 => ReadOscillator(file, New<Oscillator>(Oscillator.Kind, id), message.Child(6, "oscillator")),
            7 => ReadBow(file, New<Bow>(Bow.Kind, id), message.Child(7, "bow")),
            8 => ReadPlectrum(file, New<Plectrum>(Plectrum.Kind, id), message.Child(8, "plectrum")),
            _ => null,
        };
        if (exciter is null)
        {
            file.Warn(id, $"it is of an unknown kind, perhaps from a newer plugin, and was left out.");
            message.SkipAll();
            return null;
        }
        exciter = file.Facing(file.Placed(exciter, message, 10), message, 11) with { Routes = routes.TakeNotes(id) };
        if (exciter is { Routes.Count: 0 } and not AudioInput { Gated: false })
            file.Warn(id, $"no note is routed to it, so it is silent.");
        return file.With(exciter, ("velocitySensitivity", message.Number(12)));
    }

    /// <summary>The plugin's bow has no force. This one is within Schelleng's limits for a string of that impedance.</summary>
    public static Bow WithForce(AnkFile file, Bow bow, double impedance)
    {
        bow = file.With(bow, ("force", Math.Abs(bow.Speed) * impedance / Math.Max(1, bow.Stiction - 1)));
        file.Warn(bow.Id, $"the plugin's bow has no force to set, so it was given {bow.Force:G3} N to suit its body.");
        return bow;
    }

    private static T New<T>(EntityKind kind, string id)
        where T : Exciter => (T)((Exciter)kind.Template with { Id = id });

    // A hardness is taken as one over the length of the blow.
    private static Mallet ReadMallet(AnkFile file, Mallet mallet, AnkMessage message)
    {
        (double? softest, double? hardest) = (message.Number(2), message.Number(3));
        return file.With(
            mallet, ("impulse", message.Number(1)), ("noise", message.Number(4)), ("duration", 1 / hardest),
            ("softening", hardest / softest is { } ratio ? Math.Log(ratio, 2) : null));
    }

    private static AudioInput ReadInput(AnkFile file, AudioInput input, AnkMessage message) => file.With(
        file.WithEnvelope(input with { External = message.Toggle(6) ?? true, Gated = message.Toggle(3) ?? false }, message, 4),
        ("channel", message.Whole(1) ?? 0), ("gainDb", message.Number(2)), ("delay", message.Number(5)));

    private static Oscillator ReadOscillator(AnkFile file, Oscillator oscillator, AnkMessage message)
    {
        Waveform waveform = file.Choose(oscillator.Id, "waveform", message.Whole(2), AnkParts.Waveforms);
        double semitones = 12.0 * (message.Whole(3) ?? 0) + (message.Whole(4) ?? 0) + (message.Number(5) ?? 0) / 100;
        return file.With(
            file.WithEnvelope(oscillator with { Waveform = waveform }, message, 7),
            ("gainDb", message.Number(1)), ("transpose", semitones), ("pulseWidth", message.Number(6)));
    }

    private static Bow ReadBow(AnkFile file, Bow bow, AnkMessage message) => file.With(
        file.WithEnvelope(bow, message, 2),
        ("speed", message.Number(1)), ("dropOff", message.Number(3)), ("stiction", 1 + message.Number(4)));

    private static Plectrum ReadPlectrum(AnkFile file, Plectrum plectrum, AnkMessage message) =>
        file.With(plectrum, ("distance", message.Number(1)), ("duration", message.Number(2)));
}
