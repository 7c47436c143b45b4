namespace Anukari.Presets;

/// <summary>An envelope that each note starts, from 0 to 1.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record EnvelopeModulator(string Id) : Modulator(Id)
{
    /// <summary>Its shape.</summary>
    public Envelope Envelope { get; init; } = new();

    internal static EntityKind Kind { get; } = DeclareModulator(
        "envelope",
        "An envelope that each note starts, from 0 to 1.",
        new EnvelopeModulator(""))
        .Group("envelope", "Its shape.",
            e => e.Envelope, (e, v) => e with { Envelope = v }, Traits.Modulatable)
        .Build();
}
