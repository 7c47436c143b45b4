using Anukari.Physics;

namespace Playground;

/// <summary>Plays the notes of the computer's keys, of the keys on the screen, and of a preset's demo.</summary>
internal sealed class Performer(Player player)
{
    /// <summary>One key for each semitone, from the lowest note up.</summary>
    public static readonly Key[] Keys =
    [
        Key.A, Key.W, Key.S, Key.E, Key.D, Key.F, Key.T, Key.G, Key.Y, Key.H, Key.U, Key.J,
        Key.K, Key.O, Key.L, Key.P, Key.Semicolon,
    ];

    // Demo notes are sent this early, with their frames, so that their timing does not depend on the picture's.
    private const double LeadSeconds = 0.12;

    private static readonly DemoNote[] Arpeggio = [new(0, 60), new(0.25, 64), new(0.5, 67), new(0.75, 72)];

    private readonly Dictionary<Key, int> _held = [];
    private DemoNote[] _demo = [];
    private Queue<(double Time, int Note, float? Velocity)> _unsent = [];
    private long _demoStart;

    public int LowestNote { get; private set; } = 60;

    public bool IsDemoPlaying => _demo.Length > 0;

    /// <summary>The last frame for which anything may have been sent.</summary>
    private long Horizon => player.Played.Frame + (long)(LeadSeconds * player.SampleRate);

    private double DemoSeconds => (double)(player.Played.Frame - _demoStart) / player.SampleRate;

    public bool IsSounding(int note) =>
        _held.ContainsValue(note) || _demo.Any(one => one.Note == note && DemoSeconds >= one.Time && DemoSeconds < End(one));

    public void ShiftOctave(int octaves) => LowestNote = Math.Clamp(LowestNote + 12 * octaves, 12, 96);

    public void CentreOn(NoteRange range) => LowestNote = Math.Clamp(((range.Lowest + range.Highest) / 2 - 2) / 12 * 12, 12, 96);

    /// <summary>Holds a note with a key, in place of any that it held. The mouse counts as the null key.</summary>
    public void Press(Key key, int note, float velocity = 0.8f)
    {
        if (_held.GetValueOrDefault(key, -1) == note)
            return;
        Release(key);
        _held[key] = note;
        player.Played.NoteOn(note, velocity);
    }

    public void Release(Key key)
    {
        if (_held.Remove(key, out int note))
            player.Played.NoteOff(note);
    }

    public void ToggleDemo()
    {
        if (IsDemoPlaying)
        {
            StopDemo();
            return;
        }

        _demo = player.Played.Preset.Demo.Notes is { Count: > 0 } notes ? [.. notes] : Arpeggio;
        _unsent = new(_demo.OrderBy(note => note.Time).SelectMany(Changes).OrderBy(change => change.Time));
        _demoStart = Horizon;
    }

    public void StopDemo()
    {
        if (IsDemoPlaying)
            player.Played.AllNotesOff(Horizon);
        (_demo, _unsent) = ([], []);
    }

    public void Advance()
    {
        Synthesizer played = player.Played;
        while (_unsent.Count > 0 && FrameAt(_unsent.Peek().Time) <= Horizon)
        {
            (double time, int note, float? velocity) = _unsent.Dequeue();
            if (velocity is { } struck)
                played.NoteOn(note, struck, frame: FrameAt(time));
            else
                played.NoteOff(note, frame: FrameAt(time));
        }

        if (IsDemoPlaying && DemoSeconds > _demo.Max(End))
            _demo = [];
    }

    private static double End(DemoNote note) => note.Time + note.Duration;

    private static (double Time, int Note, float? Velocity)[] Changes(DemoNote note) =>
        [(note.Time, note.Note, (float)note.Velocity), (End(note), note.Note, null)];

    private long FrameAt(double seconds) => _demoStart + (long)(seconds * player.SampleRate);
}
