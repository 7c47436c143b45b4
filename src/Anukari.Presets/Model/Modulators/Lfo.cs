namespace Anukari.Presets;

/// <summary>A slow oscillator, from -1 to 1.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record Lfo(string Id) : Modulator(Id)
{
    /// <summary>The shape of its cycle.</summary>
    public Waveform Waveform { get; init; }

    /// <summary>Cycles per second.</summary>
    public double Frequency { get; init; } = 1;

    /// <summary>The length of a cycle in beats of the tempo. Absent: the frequency counts.</summary>
    public double? Beats { get; init; }

    /// <summary>The part of its cycle for which a rectangle is high.</summary>
    public double PulseWidth { get; init; } = 0.5;

    /// <summary>Whether each note starts it afresh. If not, it runs with the clock, alike in all voices.</summary>
    public bool Retrigger { get; init; }

    /// <summary>Where in its cycle it starts, from 0 to 1.</summary>
    public double Phase { get; init; }

    /// <summary>Whether it runs in model time, and so faster on higher notes.</summary>
    public bool Dilated { get; init; }

    internal static EntityKind Kind { get; } = DeclareModulator(
        "lfo",
        "A slow oscillator, from -1 to 1.",
        new Lfo(""))
        .Choice("waveform", "The shape of its cycle.",
            e => e.Waveform, (e, v) => e with { Waveform = v })
        .Number("frequency", new(0, 200, "Hz"), "Cycles per second.",
            e => e.Frequency, (e, v) => e with { Frequency = v })
        .Number("beats", new(0.01, 256), "The length of a cycle in beats of the tempo. Absent: the frequency counts.",
            e => e.Beats, (e, v) => e with { Beats = v })
        .Number("pulseWidth", Bounds.PulseWidth, "The part of its cycle for which a rectangle is high.",
            e => e.PulseWidth, (e, v) => e with { PulseWidth = v })
        .Toggle("retrigger", "Whether each note starts it afresh. If not, it runs with the clock, alike in all voices.",
            e => e.Retrigger, (e, v) => e with { Retrigger = v })
        .Number("phase", Bounds.Fraction, "Where in its cycle it starts, from 0 to 1.",
            e => e.Phase, (e, v) => e with { Phase = v })
        .Toggle("dilated", "Whether it runs in model time, and so faster on higher notes.",
            e => e.Dilated, (e, v) => e with { Dilated = v })
        .Build();
}
