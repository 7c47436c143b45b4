namespace Anukari.Presets;

/// <summary>The MPE zone to start with. An MPE configuration message replaces it. Immutable, so any thread may use it.</summary>
public sealed record MpeZone
{
    /// <summary>Whether the master channel is 16, and not 1.</summary>
    public bool Upper { get; init; }

    /// <summary>How many channels beside the master carry notes.</summary>
    public int Channels { get; init; } = 15;

    /// <summary>Semitones for a full bend on a note's own channel.</summary>
    public double BendRange { get; init; } = 48;

    internal static EntityKind Kind { get; } = Declare.Group(
        "mpe",
        "The MPE zone to start with. An MPE configuration message replaces it.",
        new MpeZone())
        .Toggle("upper", "Whether the master channel is 16, and not 1.",
            e => e.Upper, (e, v) => e with { Upper = v })
        .WholeNumber("channels", new(1, 15), "How many channels beside the master carry notes.",
            e => e.Channels, (e, v) => e with { Channels = v })
        .Number("bendRange", Bounds.BendRange, "Semitones for a full bend on a note's own channel.",
            e => e.BendRange, (e, v) => e with { BendRange = v }, Traits.None)
        .Build();
}
