namespace Anukari.Presets;

/// <summary>One note of a demo. Immutable, so any thread may use it.</summary>
/// <param name="Time">Seconds from the start.</param>
/// <param name="Note">The MIDI note; 60 is middle C.</param>
public sealed record DemoNote(double Time, int Note)
{
    /// <summary>Seconds for which it is held.</summary>
    public double Duration { get; init; } = 0.5;

    /// <summary>How hard it is played, from 0 to 1.</summary>
    public double Velocity { get; init; } = 0.8;

    internal static EntityKind Kind { get; } = Declare.Group(
        "demoNote",
        "One note of a demo.",
        new DemoNote(0, 60))
        .Number("time", Bounds.Seconds, "Seconds from the start.",
            e => e.Time, (e, v) => e with { Time = v }, Traits.Required)
        .WholeNumber("note", Bounds.Note, "The MIDI note; 60 is middle C.",
            e => e.Note, (e, v) => e with { Note = v }, Traits.Required)
        .Number("duration", Bounds.Seconds, "Seconds for which it is held.",
            e => e.Duration, (e, v) => e with { Duration = v }, Traits.None)
        .Number("velocity", Bounds.Fraction, "How hard it is played, from 0 to 1.",
            e => e.Velocity, (e, v) => e with { Velocity = v }, Traits.None)
        .Build();
}
