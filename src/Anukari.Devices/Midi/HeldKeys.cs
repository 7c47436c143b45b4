using Anukari.Dsp;

namespace Anukari.Devices;

/// <summary>The keys and sustain pedals that are down, so that closing a port leaves no note hanging.</summary>
internal sealed class HeldKeys
{
    private const byte Sustain = 64;
    private const int Pedal = 128;

    // For each channel, the message that would let go of each key and of the pedal.
    private readonly MidiMessage?[,] _releases = new MidiMessage?[16, Pedal + 1];

    public IEnumerable<MidiMessage> Releases => _releases.OfType<MidiMessage>();

    public void Note(MidiMessage message)
    {
        int channel = message.Channel - 1;
        if (message.Command is MidiCommand.NoteOn)
            _releases[channel, message.Data1] = new MidiMessage((byte)((int)MidiCommand.NoteOff | channel), message.Data1);
        else if (message.Command is MidiCommand.NoteOff)
            _releases[channel, message.Data1] = null;
        else if (message is { Command: MidiCommand.ControlChange, Data1: Sustain })
            _releases[channel, Pedal] = message.Data2 > 0 ? message with { Data2 = 0 } : null;
    }
}
