namespace Anukari.Presets;

/// <summary>The pressure on a whole MIDI channel, from 0 to 1.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record PressureModulator(string Id) : Modulator(Id)
{
    /// <summary>The MIDI channel that it listens to, from 1 to 16. Absent: the note's own.</summary>
    public int? Channel { get; init; }

    internal static EntityKind Kind { get; } = DeclareModulator(
        "pressure",
        "The pressure on a whole MIDI channel, from 0 to 1.",
        new PressureModulator(""))
        .WholeNumber("channel", Bounds.MidiChannel, "The MIDI channel that it listens to, from 1 to 16. Absent: the note's own.",
            e => e.Channel, (e, v) => e with { Channel = v })
        .Build();
}
