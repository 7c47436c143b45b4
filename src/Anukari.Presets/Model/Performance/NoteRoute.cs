namespace Anukari.Presets;

/// <summary>Which notes reach an exciter or a modulator. Immutable, so any thread may use it.</summary>
public sealed record NoteRoute
{
    /// <summary>The lowest note; 60 is middle C.</summary>
    public int Lowest { get; init; }

    /// <summary>The highest note.</summary>
    public int Highest { get; init; } = 127;

    /// <summary>The MIDI channel, from 1 to 16. Absent: any.</summary>
    public int? Channel { get; init; }

    internal static EntityKind Kind { get; } = Declare.Group(
        "route",
        "Which notes reach an exciter or a modulator.",
        new NoteRoute())
        .WholeNumber("lowest", Bounds.Note, "The lowest note; 60 is middle C.",
            e => e.Lowest, (e, v) => e with { Lowest = v })
        .WholeNumber("highest", Bounds.Note, "The highest note.",
            e => e.Highest, (e, v) => e with { Highest = v })
        .WholeNumber("channel", Bounds.MidiChannel, "The MIDI channel, from 1 to 16. Absent: any.",
            e => e.Channel, (e, v) => e with { Channel = v })
        .Build();
}
