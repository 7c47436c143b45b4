namespace Anukari.Presets;

/// <summary>Pushes two points apart when they come too close, and never pulls: for rattles and buzzes.</summary>
/// <param name="From">The body or anchor at one end.</param>
/// <param name="To">The body or anchor at the other end.</param>
/// <param name="Stiffness">Newtons per metre of overlap.</param>
public sealed record Contact(string From, string To, double Stiffness) : Entity("")
{
    /// <summary>The distance in metres at which the ends touch. Absent: as placed.</summary>
    public double? Length { get; init; }

    /// <summary>Loss while they touch, in N s/m.</summary>
    public double Damping { get; init; }

    internal static EntityKind Kind { get; } = Declare.Entity(
        "contact",
        "Pushes two points apart when they come too close, and never pulls: for rattles and buzzes.",
        new Contact("", "", 100000), id: Traits.None)
        .Reference("from", [typeof(Body), typeof(Anchor)], "The body or anchor at one end.",
            e => e.From, (e, v) => e with { From = v })
        .Reference("to", [typeof(Body), typeof(Anchor)], "The body or anchor at the other end.",
            e => e.To, (e, v) => e with { To = v })
        .Number("stiffness", Bounds.Stiffness, "Newtons per metre of overlap.",
            e => e.Stiffness, (e, v) => e with { Stiffness = v }, Traits.Required | Traits.Modulatable)
        .Number("length", Bounds.Length, "The distance in metres at which the ends touch. Absent: as placed.",
            e => e.Length, (e, v) => e with { Length = v })
        .Number("damping", Bounds.LinkDamping, "Loss while they touch, in N s/m.",
            e => e.Damping, (e, v) => e with { Damping = v })
        .Build();
}
