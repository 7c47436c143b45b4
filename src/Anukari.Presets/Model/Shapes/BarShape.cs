namespace Anukari.Presets;

/// <summary>A bar with free ends, as on a glockenspiel or, undercut, a marimba.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record BarShape(string Id) : Shape(Id, Material.Wood)
{
    /// <summary>How many partials it has, and so how many places. An odd number has one at the middle.</summary>
    public int Partials { get; init; } = 5;

    /// <summary>Spreads the partials: 0 is a plain bar's 1 : 2.76 : 5.40, 0.23 a xylophone's 1 : 3, 1 is 1 : 4 : 10.</summary>
    public double Undercut { get; init; }

    internal static EntityKind Kind { get; } = DeclareShape(
        "bar",
        "A bar with free ends, as on a glockenspiel or, undercut, a marimba.",
        new BarShape(""))
        .WholeNumber("partials", new(3, 12),
            "How many partials it has, and so how many places. An odd number has one at the middle.",
            e => e.Partials, (e, v) => e with { Partials = v })
        .Number("undercut", Bounds.Fraction,
            "Spreads the partials: 0 is a plain bar's 1 : 2.76 : 5.40, 0.23 a xylophone's 1 : 3, 1 is 1 : 4 : 10.",
            e => e.Undercut, (e, v) => e with { Undercut = v }, Traits.None)
        .Build();

    internal override int Dimensions => 1;

    internal override long ObjectCount =>
        Partials + 2 + Partials * (Partials + 3L) / 2 + Felt.ObjectCount(this, Partials, rows: 1);

    internal override Mesh Draft() => FreeBar.Draft(this);
}
