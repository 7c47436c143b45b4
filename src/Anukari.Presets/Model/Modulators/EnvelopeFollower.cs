namespace Anukari.Presets;

/// <summary>The peak level of a microphone, from 0 to 1.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Microphone">The microphone that it follows.</param>
public sealed record EnvelopeFollower(string Id, string Microphone) : Modulator(Id)
{
    /// <summary>The time constant of rising, in seconds.</summary>
    public double Attack { get; init; } = 0.01;

    /// <summary>The time constant of falling, in seconds.</summary>
    public double Release { get; init; } = 0.1;

    internal static EntityKind Kind { get; } = DeclareModulator(
        "envelopeFollower",
        "The peak level of a microphone, from 0 to 1.",
        new EnvelopeFollower("", ""))
        .Reference("microphone", [typeof(Microphone)], "The microphone that it follows.",
            e => e.Microphone, (e, v) => e with { Microphone = v })
        .Number("attack", Bounds.Seconds, "The time constant of rising, in seconds.",
            e => e.Attack, (e, v) => e with { Attack = v })
        .Number("release", Bounds.Seconds, "The time constant of falling, in seconds.",
            e => e.Release, (e, v) => e with { Release = v })
        .Build();
}
