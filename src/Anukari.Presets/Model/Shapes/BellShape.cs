namespace Anukari.Presets;

/// <summary>A church bell, or any ring, bowl or glass whose partials are known. Place 0 is the lip and 1 the crown.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record BellShape(string Id) : Shape(Id, Material.Bronze)
{
    internal const int MostPartials = 32;

    /// <summary>The least step between two ratios: closer partials cannot be told apart by the construction.</summary>
    internal const double LeastStep = 1.0001;

    // Hum, prime, tierce, quint, nominal, deciem, undeciem, duodeciem, double octave and the stretched partials above it.
    private static readonly ValueList<BellPartial> Church =
    [
        new(1) { Level = 0.6 }, new(2) { Level = 0.7 }, new(2.4), new(3) { Level = 0.2 }, new(4), new(5) { Level = 0.25 },
        new(5.33) { Level = 0.2 }, new(6) { Level = 0.7 }, new(8.3) { Level = 0.5 }, new(10.9) { Level = 0.3 },
    ];

    /// <summary>Its partials, rising from a ratio of 1. Absent: a church bell's, from the hum.</summary>
    public ValueList<BellPartial>? Partials { get; init; }

    internal static EntityKind Kind { get; } = DeclareShape(
        "bell",
        "A church bell, or any ring, bowl or glass whose partials are known. Place 0 is the lip and 1 the crown.",
        new BellShape(""))
        .List("partials", "Its partials, rising from a ratio of 1. Absent: a church bell's, from the hum.",
            e => e.Partials, (e, v) => e with { Partials = v })
        .Build();

    internal override int Dimensions => 1;

    internal override long ObjectCount => Ladder.ObjectCount((Partials ?? Church).Count, mayTether: Partials is not null);

    internal override Mesh Draft()
    {
        ValueList<BellPartial> partials = Partials ?? Church;
        var ladder = new Ladder(
            [.. partials.Select(partial => partial.Ratio)],
            [.. partials.Select(partial => partial.Level)],
            mayTether: Partials is not null);
        return ladder.ToMesh(body => body / Math.Max(1.0, partials.Count - 1));
    }
}
