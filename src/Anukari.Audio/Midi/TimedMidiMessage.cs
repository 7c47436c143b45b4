using Anukari.Dsp;

namespace Anukari.Audio;

/// <summary>A MIDI message and when it acts. Immutable, so any thread may use it.</summary>
/// <param name="Time">The time from the start of the sequence.</param>
/// <param name="Message">What happens then.</param>
public readonly record struct TimedMidiMessage(TimeSpan Time, MidiMessage Message);
