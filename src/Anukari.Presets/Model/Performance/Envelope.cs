namespace Anukari.Presets;

/// <summary>
/// A level that rises to 1 when a note starts, falls to the sustain level, and falls to 0 when the note ends, in straight
/// lines. Immutable, so any thread may use it.
/// </summary>
public sealed record Envelope
{
    /// <summary>Real seconds to rise.</summary>
    public double Attack { get; init; } = 0.01;

    /// <summary>Real seconds to fall to the sustain level.</summary>
    public double Decay { get; init; } = 0.1;

    /// <summary>The level while the note is held, from 0 to 1.</summary>
    public double Sustain { get; init; } = 1;

    /// <summary>Real seconds to fall to 0.</summary>
    public double Release { get; init; } = 0.05;

    internal static EntityKind Kind { get; } = Declare.Group(
        "envelope",
        "A level that rises to 1 when a note starts, falls to the sustain level, and falls to 0 when the note ends, in " +
        "straight lines.",
        new Envelope())
        .Number("attack", Bounds.Seconds, "Real seconds to rise.",
            e => e.Attack, (e, v) => e with { Attack = v })
        .Number("decay", Bounds.Seconds, "Real seconds to fall to the sustain level.",
            e => e.Decay, (e, v) => e with { Decay = v })
        .Number("sustain", Bounds.Fraction, "The level while the note is held, from 0 to 1.",
            e => e.Sustain, (e, v) => e with { Sustain = v })
        .Number("release", Bounds.Seconds, "Real seconds to fall to 0.",
            e => e.Release, (e, v) => e with { Release = v })
        .Build();
}
