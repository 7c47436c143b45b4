namespace Anukari.Dsp;

/// <summary>The kinds of MIDI message, numbered as the high four bits of the status byte.</summary>
public enum MidiCommand
{
    /// <summary>The status byte is not one.</summary>
    None = 0,

    /// <summary>A key was let go.</summary>
    NoteOff = 0x80,

    /// <summary>A key was pressed.</summary>
    NoteOn = 0x90,

    /// <summary>The pressure on one key changed.</summary>
    Aftertouch = 0xA0,

    /// <summary>A controller, such as the sustain pedal, moved.</summary>
    ControlChange = 0xB0,

    /// <summary>Another sound was chosen.</summary>
    ProgramChange = 0xC0,

    /// <summary>The pressure on the whole channel changed.</summary>
    ChannelPressure = 0xD0,

    /// <summary>The pitch wheel moved.</summary>
    PitchBend = 0xE0,

    /// <summary>A message for the whole system, which has no channel.</summary>
    System = 0xF0,
}
