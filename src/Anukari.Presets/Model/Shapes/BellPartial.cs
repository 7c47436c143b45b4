namespace Anukari.Presets;

/// <summary>One partial of a <see cref="BellShape"/>. Immutable, so any thread may use it.</summary>
/// <param name="Ratio">Its frequency over the lowest partial's.</param>
public sealed record BellPartial(double Ratio)
{
    /// <summary>Its amplitude when the bell is struck and heard at the lip.</summary>
    public double Level { get; init; } = 1;

    internal static EntityKind Kind { get; } = Declare.Group(
        "partial",
        "One partial of a bell.",
        new BellPartial(1))
        .Number("ratio", new(1, 100), "Its frequency over the lowest partial's.",
            e => e.Ratio, (e, v) => e with { Ratio = v }, Traits.Required)
        .Number("level", new(0.01, 10), "Its amplitude when the bell is struck and heard at the lip.",
            e => e.Level, (e, v) => e with { Level = v }, Traits.None)
        .Build();
}
