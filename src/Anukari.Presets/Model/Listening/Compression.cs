namespace Anukari.Presets;

/// <summary>The settings of a microphone's compressor. Immutable, so any thread may use it.</summary>
public sealed record Compression
{
    /// <summary>The level above which it turns down, in decibels.</summary>
    public double ThresholdDb { get; init; } = -12;

    /// <summary>Decibels in, above the threshold, for each decibel out.</summary>
    public double Ratio { get; init; } = 4;

    /// <summary>The time constant of turning down, in seconds.</summary>
    public double Attack { get; init; } = 0.005;

    /// <summary>The time constant of recovery, in seconds.</summary>
    public double Release { get; init; } = 0.1;

    /// <summary>Gain after it, in decibels.</summary>
    public double MakeupDb { get; init; }

    internal static EntityKind Kind { get; } = Declare.Group(
        "compressor",
        "The settings of a microphone's compressor.",
        new Compression())
        .Number("thresholdDb", new(-120, 24, "dB"), "The level above which it turns down, in decibels.",
            e => e.ThresholdDb, (e, v) => e with { ThresholdDb = v })
        .Number("ratio", new(1, 100), "Decibels in, above the threshold, for each decibel out.",
            e => e.Ratio, (e, v) => e with { Ratio = v })
        .Number("attack", new(0, 10, "s"), "The time constant of turning down, in seconds.",
            e => e.Attack, (e, v) => e with { Attack = v })
        .Number("release", new(0, 10, "s"), "The time constant of recovery, in seconds.",
            e => e.Release, (e, v) => e with { Release = v })
        .Number("makeupDb", new(-60, 60, "dB"), "Gain after it, in decibels.",
            e => e.MakeupDb, (e, v) => e with { MakeupDb = v })
        .Build();
}
