namespace Anukari.Dsp;

/// <summary>Something that is played by MIDI, such as a synthesizer.</summary>
public interface IMidiReceiver
{
    /// <summary>Takes a message, which acts from the next frame that is rendered. Any thread.</summary>
    /// <param name="message">A channel message; others are ignored.</param>
    void Send(MidiMessage message);
}
