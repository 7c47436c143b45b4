namespace Anukari.Presets;

/// <summary>A short phrase that shows an instrument at its best. Immutable, so any thread may use it.</summary>
public sealed record Demo
{
    /// <summary>The notes, in any order.</summary>
    public ValueList<DemoNote> Notes { get; init; } = [];

    /// <summary>For an effect: the factory preset whose own demo is this one's input.</summary>
    public string Input { get; init; } = "";

    internal static EntityKind Kind { get; } = Declare.Group(
        "demo",
        "A short phrase that shows an instrument at its best.",
        new Demo())
        .List("notes", "The notes, in any order.",
            e => e.Notes, (e, v) => e with { Notes = v })
        .Text("input", "For an effect: the factory preset whose own demo is this one's input.",
            e => e.Input, (e, v) => e with { Input = v })
        .Build();
}
