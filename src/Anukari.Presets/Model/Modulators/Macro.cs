namespace Anukari.Presets;

/// <summary>A knob for the host or the player, from 0 to 1. It appears among the synthesizer's controls.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record Macro(string Id) : Modulator(Id)
{
    /// <summary>What a user interface calls it. Absent: the id.</summary>
    public string Name { get; init; } = "";

    /// <summary>Where it stands when the preset opens.</summary>
    public double Value { get; init; }

    /// <summary>Whether it goes down to -1.</summary>
    public bool Bipolar { get; init; }

    internal static EntityKind Kind { get; } = DeclareModulator(
        "macro",
        "A knob for the host or the player, from 0 to 1. It appears among the synthesizer's controls.",
        new Macro(""))
        .Text("name", "What a user interface calls it. Absent: the id.",
            e => e.Name, (e, v) => e with { Name = v })
        .Number("value", Bounds.Bipolar, "Where it stands when the preset opens.",
            e => e.Value, (e, v) => e with { Value = v }, Traits.None)
        .Toggle("bipolar", "Whether it goes down to -1.",
            e => e.Bipolar, (e, v) => e with { Bipolar = v })
        .Build();
}
