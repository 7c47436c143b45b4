namespace Anukari.Presets;

/// <summary>Shakes bodies with a band-limited waveform at the note's pitch while the note is held.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Bodies">The bodies that it acts on, each in full.</param>
/// <param name="Direction">The line along which it acts.</param>
public sealed record Oscillator(string Id, ValueList<string> Bodies, Vector3D Direction) : Exciter(Id, Bodies, Direction)
{
    /// <summary>The shape of its cycle.</summary>
    public Waveform Waveform { get; init; }

    /// <summary>Its force at full strength: 0 dB is a peak of one newton.</summary>
    public double GainDb { get; init; }

    /// <summary>Semitones above the note's pitch; a fraction detunes.</summary>
    public double Transpose { get; init; }

    /// <summary>The part of its cycle for which a rectangle is high.</summary>
    public double PulseWidth { get; init; } = 0.5;

    /// <summary>Shapes the force.</summary>
    public Envelope Envelope { get; init; } = new();

    internal static EntityKind Kind { get; } = DeclareExciter(
        "oscillator",
        "Shakes bodies with a band-limited waveform at the note's pitch while the note is held.",
        new Oscillator("", [], new(0, 1, 0)))
        .Choice("waveform", "The shape of its cycle.",
            e => e.Waveform, (e, v) => e with { Waveform = v })
        .Number("gainDb", Bounds.Gain, "Its force at full strength: 0 dB is a peak of one newton.",
            e => e.GainDb, (e, v) => e with { GainDb = v })
        .Number("transpose", new(-120, 120, "semitones"), "Semitones above the note's pitch; a fraction detunes.",
            e => e.Transpose, (e, v) => e with { Transpose = v })
        .Number("pulseWidth", Bounds.PulseWidth, "The part of its cycle for which a rectangle is high.",
            e => e.PulseWidth, (e, v) => e with { PulseWidth = v })
        .Group("envelope", "Shapes the force.",
            e => e.Envelope, (e, v) => e with { Envelope = v }, Traits.Modulatable)
        .Build();
}
