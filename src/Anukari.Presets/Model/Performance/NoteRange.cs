namespace Anukari.Presets;

/// <summary>The notes that an instrument was designed for. Others still play. Immutable, so any thread may use it.</summary>
public sealed record NoteRange
{
    /// <summary>The lowest note; 60 is middle C.</summary>
    public int Lowest { get; init; }

    /// <summary>The highest note.</summary>
    public int Highest { get; init; } = 127;

    internal static EntityKind Kind { get; } = Declare.Group(
        "range",
        "The notes that an instrument was designed for. Others still play.",
        new NoteRange())
        .WholeNumber("lowest", Bounds.Note, "The lowest note; 60 is middle C.",
            e => e.Lowest, (e, v) => e with { Lowest = v })
        .WholeNumber("highest", Bounds.Note, "The highest note.",
            e => e.Highest, (e, v) => e with { Highest = v })
        .Build();
}
