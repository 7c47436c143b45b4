namespace Anukari.Dsp;

/// <summary>A short MIDI 1.0 message as it travels on the wire. Immutable, so any thread may use it.</summary>
/// <param name="Status">The command in the high four bits and the channel in the low four.</param>
/// <param name="Data1">The first data byte: a note, a controller number, or the low seven bits of a bend.</param>
/// <param name="Data2">The second data byte, or 0 where the command has only one.</param>
public readonly record struct MidiMessage(byte Status, byte Data1, byte Data2 = 0)
{
    /// <summary>What the message asks for. A note-on of velocity 0 is a note-off, as the standard says.</summary>
    public MidiCommand Command => (MidiCommand)(Status & 0xF0) switch
    {
        < MidiCommand.NoteOff => MidiCommand.None,
        MidiCommand.NoteOn when Data2 == 0 => MidiCommand.NoteOff,
        var command => command,
    };

    /// <summary>The channel as instruments label it, 1 to 16.</summary>
    public int Channel => (Status & 0x0F) + 1;
}
