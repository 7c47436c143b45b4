namespace Anukari.Presets;

/// <summary>A point mass: what vibrates.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Position">Where it is placed, in metres. It sounds from where its springs balance.</param>
/// <param name="Mass">Its mass in kilograms. Heavier is lower.</param>
public sealed record Body(string Id, Vector3D Position, double Mass) : Entity(Id)
{
    /// <summary>Drag per second: the force is -damping * mass * velocity.</summary>
    public double Damping { get; init; }

    /// <summary>How far this drag follows the note, from 0 to 1. Absent: as the preset says.</summary>
    public double? DampingFollow { get; init; }

    internal static EntityKind Kind { get; } = Declare.Entity(
        "body",
        "A point mass: what vibrates.",
        new Body("", default, 0.001))
        .Position("position", "Where it is placed, in metres. It sounds from where its springs balance.",
            e => e.Position, (e, v) => e with { Position = v }, Traits.Required)
        .Number("mass", new(1e-9, 1e6, "kg"), "Its mass in kilograms. Heavier is lower.",
            e => e.Mass, (e, v) => e with { Mass = v }, Traits.Required | Traits.Modulatable)
        .Number("damping", new(0, 1e6, "1/s"), "Drag per second: the force is -damping * mass * velocity.",
            e => e.Damping, (e, v) => e with { Damping = v })
        .Number("dampingFollow", Bounds.Fraction, "How far this drag follows the note, from 0 to 1. Absent: as the preset says.",
            e => e.DampingFollow, (e, v) => e with { DampingFollow = v }, Traits.None)
        .Build();
}
