using Anukari.Dsp;

namespace Anukari.Cli;

/// <summary>
/// Two rows of letters as piano keys. A terminal does not tell when a key comes up, so notes are let go by the clock.
/// </summary>
internal sealed class KeyboardPiano(IMidiReceiver instrument)
{
    public const string Help = "a s d f g h j k l are white keys and w e t y u o p black; z and x change the octave; q ends.";

    private const string Keys = "awsedftgyhujkolp";
    private const int HighestC = 108;
    private const char Escape = '\e';

    // Longer than a keyboard waits before it repeats a key that is held down.
    private static readonly TimeSpan Hold = TimeSpan.FromSeconds(0.7);

    // Faster than a finger strikes one key twice.
    private static readonly TimeSpan Repeat = TimeSpan.FromSeconds(0.07);

    private readonly Dictionary<int, TimeSpan> _lastPressed = [];
    private int _lowestNote = 60;

    public string Status => $"a is {NoteNames.Of(_lowestNote)}";

    /// <returns>False for the key that ends the playing.</returns>
    public bool Press(char key, TimeSpan now)
    {
        key = char.ToLowerInvariant(key);
        if (key is 'z' or 'x')
            _lowestNote = Math.Clamp(_lowestNote + (key == 'z' ? -12 : 12), 0, HighestC);
        else if (Keys.IndexOf(key) is >= 0 and int step)
            Strike(_lowestNote + step, now);
        return key is not ('q' or Escape);
    }

    /// <summary>Ends the notes whose time is up, and says whether none is left.</summary>
    public bool LetGo(TimeSpan now)
    {
        foreach ((int note, TimeSpan pressed) in _lastPressed)
        {
            if (now - pressed >= Hold && _lastPressed.Remove(note))
                Send(MidiCommand.NoteOff, note);
        }
        return _lastPressed.Count == 0;
    }

    private void Strike(int note, TimeSpan now)
    {
        bool isHeld = _lastPressed.TryGetValue(note, out TimeSpan pressed);
        _lastPressed[note] = now;
        if (isHeld && now - pressed < Repeat)
            return;
        if (isHeld)
            Send(MidiCommand.NoteOff, note);
        Send(MidiCommand.NoteOn, note, Phrases.DefaultVelocity);
    }

    private void Send(MidiCommand command, int note, int velocity = 0) =>
        instrument.Send(new MidiMessage((byte)command, (byte)note, (byte)velocity));
}
