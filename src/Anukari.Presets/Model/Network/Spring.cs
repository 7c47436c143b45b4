namespace Anukari.Presets;

/// <summary>Joins two bodies, or a body and an anchor, and pulls or pushes them toward its rest length.</summary>
/// <param name="From">The body or anchor at one end.</param>
/// <param name="To">The body or anchor at the other end.</param>
/// <param name="Stiffness">Newtons per metre of stretch. Stiffer is higher.</param>
public sealed record Spring(string From, string To, double Stiffness) : Entity("")
{
    /// <summary>The rest length in metres; less than the distance gives tension. Absent: as placed.</summary>
    public double? Length { get; init; }

    /// <summary>Resistance to stretching in N s/m, which makes high partials die first.</summary>
    public double Damping { get; init; }

    internal static EntityKind Kind { get; } = Declare.Entity(
        "spring",
        "Joins two bodies, or a body and an anchor, and pulls or pushes them toward its rest length.",
        new Spring("", "", 1000), id: Traits.None)
        .Reference("from", [typeof(Body), typeof(Anchor)], "The body or anchor at one end.",
            e => e.From, (e, v) => e with { From = v })
        .Reference("to", [typeof(Body), typeof(Anchor)], "The body or anchor at the other end.",
            e => e.To, (e, v) => e with { To = v })
        .Number("stiffness", Bounds.Stiffness, "Newtons per metre of stretch. Stiffer is higher.",
            e => e.Stiffness, (e, v) => e with { Stiffness = v }, Traits.Required | Traits.Modulatable)
        .Number("length", Bounds.Length, "The rest length in metres; less than the distance gives tension. Absent: as placed.",
            e => e.Length, (e, v) => e with { Length = v })
        .Number("damping", Bounds.LinkDamping, "Resistance to stretching in N s/m, which makes high partials die first.",
            e => e.Damping, (e, v) => e with { Damping = v })
        .Build();
}
