namespace Anukari.Presets;

/// <summary>Carries what a microphone hears to an audio input of the same voice, later. It may close a loop.</summary>
/// <param name="From">The microphone.</param>
/// <param name="To">The audio input.</param>
/// <param name="Delay">Real seconds from the motion to the force.</param>
public sealed record DelayLine(string From, string To, double Delay) : Entity("")
{
    /// <summary>Its gain in decibels.</summary>
    public double GainDb { get; init; }

    internal static EntityKind Kind { get; } = Declare.Entity(
        "delayLine",
        "Carries what a microphone hears to an audio input of the same voice, later. It may close a loop.",
        new DelayLine("", "", 0.1), id: Traits.None)
        .Reference("from", [typeof(Microphone)], "The microphone.",
            e => e.From, (e, v) => e with { From = v })
        .Reference("to", [typeof(AudioInput)], "The audio input.",
            e => e.To, (e, v) => e with { To = v })
        .Number("delay", new(0, 1, "s"), "Real seconds from the motion to the force.",
            e => e.Delay, (e, v) => e with { Delay = v }, Traits.Required | Traits.Modulatable)
        .Number("gainDb", Bounds.Gain, "Its gain in decibels.",
            e => e.GainDb, (e, v) => e with { GainDb = v })
        .Build();
}
