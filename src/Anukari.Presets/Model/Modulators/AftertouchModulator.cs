namespace Anukari.Presets;

/// <summary>The pressure on the note's own key, from 0 to 1.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record AftertouchModulator(string Id) : Modulator(Id)
{
    internal static EntityKind Kind { get; } = DeclareModulator(
        "aftertouch",
        "The pressure on the note's own key, from 0 to 1.",
        new AftertouchModulator(""))
        .Build();
}
