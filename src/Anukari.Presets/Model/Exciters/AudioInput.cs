namespace Anukari.Presets;

/// <summary>Shakes bodies with the synthesizer's input and with delay lines, which makes the network an effect.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Bodies">The bodies that it acts on, each in full.</param>
/// <param name="Direction">The line along which it acts.</param>
public sealed record AudioInput(string Id, ValueList<string> Bodies, Vector3D Direction) : Exciter(Id, Bodies, Direction)
{
    /// <summary>Its force: at 0 dB a sample of 1.0 is one newton.</summary>
    public double GainDb { get; init; }

    /// <summary>Whether it takes the synthesizer's input, and not only delay lines.</summary>
    public bool External { get; init; } = true;

    /// <summary>The input channel that it takes, from 0. Absent: the mean of all.</summary>
    public int? Channel { get; init; }

    /// <summary>Seconds by which the synthesizer's input is delayed.</summary>
    public double Delay { get; init; }

    /// <summary>Whether it acts only while a note is held. If not, the input sounds with no note at all.</summary>
    public bool Gated { get; init; }

    /// <summary>Shapes the force when it is gated.</summary>
    public Envelope Envelope { get; init; } = new();

    internal static EntityKind Kind { get; } = DeclareExciter(
        "audioInput",
        "Shakes bodies with the synthesizer's input and with delay lines, which makes the network an effect.",
        new AudioInput("", [], new(0, 1, 0)))
        .Number("gainDb", Bounds.Gain, "Its force: at 0 dB a sample of 1.0 is one newton.",
            e => e.GainDb, (e, v) => e with { GainDb = v })
        .Toggle("external", "Whether it takes the synthesizer's input, and not only delay lines.",
            e => e.External, (e, v) => e with { External = v })
        .WholeNumber("channel", new(0, Preset.MaxChannels - 1),
            "The input channel that it takes, from 0. Absent: the mean of all.",
            e => e.Channel, (e, v) => e with { Channel = v })
        .Number("delay", new(0, 1, "s"), "Seconds by which the synthesizer's input is delayed.",
            e => e.Delay, (e, v) => e with { Delay = v })
        .Toggle("gated", "Whether it acts only while a note is held. If not, the input sounds with no note at all.",
            e => e.Gated, (e, v) => e with { Gated = v })
        .Group("envelope", "Shapes the force when it is gated.",
            e => e.Envelope, (e, v) => e with { Envelope = v }, Traits.Modulatable)
        .Build();
}
