namespace Anukari.Presets;

/// <summary>Lets a modulator move one parameter of some entities, in each voice apart.</summary>
/// <param name="Source">The modulator.</param>
/// <param name="Targets">The entities whose parameter moves. None: the preset itself.</param>
/// <param name="Parameter">Its name, such as mass, position.x or envelope.attack.</param>
/// <param name="Depth">How far it moves, in the way that the mode says.</param>
public sealed record Modulation(string Source, ValueList<string> Targets, string Parameter, double Depth) : Entity("")
{
    /// <summary>Whether it is added to, multiplied, or doubled.</summary>
    public ModulationMode Mode { get; init; }

    /// <summary>Whether the modulator is turned upside down within its own range.</summary>
    public bool Invert { get; init; }

    internal static EntityKind Kind { get; } = Declare.Entity(
        "modulation",
        "Lets a modulator move one parameter of some entities, in each voice apart.",
        new Modulation("", [], "gainDb", 1), id: Traits.None)
        .Reference("source", [typeof(Modulator)], "The modulator.",
            e => e.Source, (e, v) => e with { Source = v })
        .References("targets", [typeof(Entity)], "The entities whose parameter moves. None: the preset itself.",
            e => e.Targets, (e, v) => e with { Targets = v }, Traits.None)
        .Text("parameter", "Its name, such as mass, position.x or envelope.attack.",
            e => e.Parameter, (e, v) => e with { Parameter = v }, Traits.Required)
        .Number("depth", new(-1e12, 1e12), "How far it moves, in the way that the mode says.",
            e => e.Depth, (e, v) => e with { Depth = v }, Traits.Required | Traits.Modulatable)
        .Choice("mode", "Whether it is added to, multiplied, or doubled.",
            e => e.Mode, (e, v) => e with { Mode = v })
        .Toggle("invert", "Whether the modulator is turned upside down within its own range.",
            e => e.Invert, (e, v) => e with { Invert = v })
        .Build();
}
