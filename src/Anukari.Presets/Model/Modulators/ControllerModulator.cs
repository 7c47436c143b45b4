namespace Anukari.Presets;

/// <summary>A MIDI controller, from 0 to 1.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Controller">Its number: 1 is the modulation wheel.</param>
public sealed record ControllerModulator(string Id, int Controller) : Modulator(Id)
{
    /// <summary>The MIDI channel that it listens to, from 1 to 16. Absent: the note's own.</summary>
    public int? Channel { get; init; }

    internal static EntityKind Kind { get; } = DeclareModulator(
        "controller",
        "A MIDI controller, from 0 to 1.",
        new ControllerModulator("", 1))
        .WholeNumber("controller", new(0, 127), "Its number: 1 is the modulation wheel.",
            e => e.Controller, (e, v) => e with { Controller = v }, Traits.Required)
        .WholeNumber("channel", Bounds.MidiChannel, "The MIDI channel that it listens to, from 1 to 16. Absent: the note's own.",
            e => e.Channel, (e, v) => e with { Channel = v })
        .Build();
}
