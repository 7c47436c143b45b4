namespace Anukari.Presets;

/// <summary>A string between two fixed ends, with exact harmonics, or stretched ones if it is stiff.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record StringShape(string Id) : Shape(Id, Material.Steel)
{
    /// <summary>How many partials it has, and so how many bodies.</summary>
    public int Partials { get; init; } = 16;

    /// <summary>Its stiffness B: partial n lies at n * sqrt(1 + B n^2). A piano's middle has about 0.0004.</summary>
    public double Inharmonicity { get; init; }

    internal static EntityKind Kind { get; } = DeclareShape(
        "string",
        "A string between two fixed ends, with exact harmonics, or stretched ones if it is stiff.",
        new StringShape(""))
        .WholeNumber("partials", new(2, 128), "How many partials it has, and so how many bodies.",
            e => e.Partials, (e, v) => e with { Partials = v })
        .Number("inharmonicity", new(0, 0.1),
            "Its stiffness B: partial n lies at n * sqrt(1 + B n^2). A piano's middle has about 0.0004.",
            e => e.Inharmonicity, (e, v) => e with { Inharmonicity = v }, Traits.None)
        .Build();

    internal override int Dimensions => 1;

    internal override long ObjectCount => Ladder.ObjectCount(Partials, mayTether: false);

    internal override Mesh Draft()
    {
        int[] numbers = [.. Enumerable.Range(1, Partials)];

        // Close to an end, partial n moves as sin(n pi x), which is in proportion to n.
        var ladder = new Ladder(
            [.. numbers.Select(n => n * Math.Sqrt((1 + Inharmonicity * n * n) / (1 + Inharmonicity)))],
            [.. numbers.Select(n => (double)n * n)],
            mayTether: false);

        // Places are counted so that the second partial has its node at the middle, as on an even string.
        double middle = ladder.NodeOfSecondPartial();
        return ladder.ToMesh(body => 0.5 * ladder.Height(body) / middle);
    }
}
