namespace Anukari.Presets;

/// <summary>How fast the key moved, from 0 to 1.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record VelocityModulator(string Id) : Modulator(Id)
{
    /// <summary>Which movement of the key it takes.</summary>
    public VelocityPhase Phase { get; init; }

    internal static EntityKind Kind { get; } = DeclareModulator(
        "velocity",
        "How fast the key moved, from 0 to 1.",
        new VelocityModulator(""))
        .Choice("phase", "Which movement of the key it takes.",
            e => e.Phase, (e, v) => e with { Phase = v })
        .Build();
}
