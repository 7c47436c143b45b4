namespace Anukari.Presets;

/// <summary>A point that springs cannot move.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Position">Where it is, in metres.</param>
public sealed record Anchor(string Id, Vector3D Position) : Entity(Id)
{
    internal static EntityKind Kind { get; } = Declare.Entity(
        "anchor",
        "A point that springs cannot move.",
        new Anchor("", default))
        .Position("position", "Where it is, in metres.",
            e => e.Position, (e, v) => e with { Position = v }, Traits.Required | Traits.Modulatable)
        .Build();
}
