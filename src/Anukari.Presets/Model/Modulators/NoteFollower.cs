namespace Anukari.Presets;

/// <summary>The note's distance above a centre, in octaves.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record NoteFollower(string Id) : Modulator(Id)
{
    /// <summary>The note that gives 0.</summary>
    public double Center { get; init; } = 60;

    internal static EntityKind Kind { get; } = DeclareModulator(
        "noteFollower",
        "The note's distance above a centre, in octaves.",
        new NoteFollower(""))
        .Number("center", Bounds.Note, "The note that gives 0.",
            e => e.Center, (e, v) => e with { Center = v })
        .Build();
}
