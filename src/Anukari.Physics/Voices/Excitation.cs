namespace Anukari.Physics;

/// <summary>The notes in one voice, and what each exciter is doing for each of them.</summary>
internal sealed class Excitation
{
    private readonly Driver[] _drivers;
    private readonly VoiceContext _voice;
    private readonly Key[] _keys;

    /// <summary>For each note, a stroke for each exciter. The last row is for those that need no note.</summary>
    private readonly Stroke[][] _strokes;
    private readonly bool[] _isExciting;
    private readonly bool _hasContinuous;

    public Excitation(Instrument instrument, VoiceContext voice)
    {
        (_drivers, _voice) = (instrument.Drivers, voice);
        _keys = new Key[instrument.IsShared ? instrument.Preset.Voices : 1];
        _strokes = [.. Enumerable.Range(0, _keys.Length + 1).Select(_ => new Stroke[_drivers.Length])];
        _isExciting = new bool[_keys.Length];
        _hasContinuous = _drivers.Any(driver => driver.IsContinuous);
    }

    public int Capacity => _keys.Length;

    public bool IsExciting => Any(_isExciting);

    public bool IsAnyKeyDown
    {
        get
        {
            foreach (ref readonly Key key in _keys.AsSpan())
            {
                if (key.IsDown)
                    return true;
            }

            return false;
        }
    }

    public ref Key this[int note] => ref _keys[note];

    public void Reset()
    {
        for (int note = 0; note < _keys.Length; note++)
            (_keys[note], _isExciting[note]) = (Key.None, false);
    }

    /// <summary>Starts a note. Returns the one that had to make way, if that was still held or exciting.</summary>
    public Key? Press(in Key key, Blends blends)
    {
        int place = 0;
        for (int note = 1; note < _keys.Length; note++)
        {
            if (Need(note) < Need(place) || (Need(note) == Need(place) && _keys[note].Serial < _keys[place].Serial))
                place = note;
        }

        Key? stolen = Need(place) == 0 ? null : _keys[place];
        (_keys[place], _isExciting[place]) = (key, true);
        foreach (Driver driver in _drivers)
        {
            bool isPlayed = !driver.IsContinuous && driver.Routing.Reaches(key);
            _strokes[place][driver.Index] = isPlayed ? driver.Start(key, blends) : default;
        }

        return stolen;

        int Need(int note) => (_isExciting[note] ? 2 : 0) + (_keys[note].IsDown ? 1 : 0);
    }

    /// <summary>Carries on another instrument's notes. An exciter that is new waits for the next note.</summary>
    public void TakeOver(Excitation other, int[] drivers)
    {
        Reset();
        for (int note = 0; note < Math.Min(_keys.Length, other._keys.Length); note++)
        {
            (_keys[note], _isExciting[note]) = (other._keys[note], other._isExciting[note]);
            for (int driver = 0; driver < drivers.Length; driver++)
                _strokes[note][driver] = drivers[driver] < 0 ? default : other._strokes[note][drivers[driver]];
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Play(Workspace work, Seat seat, int frames)
    {
        if (!_hasContinuous && !Any(_isExciting))
            return;
        foreach (Driver driver in _drivers)
        {
            Span<double> signal = default;
            for (int note = 0; note <= _keys.Length; note++)
            {
                ref Stroke stroke = ref _strokes[note][driver.Index];
                if (note == _keys.Length ? !(stroke.IsActive = driver.IsContinuous) : !(_isExciting[note] && stroke.IsActive))
                    continue;
                if (signal.IsEmpty)
                    (signal = work.VoiceSignal.AsSpan(0, frames * _voice.Substeps * driver.ValuesPerStep)).Clear();
                driver.Play(ref stroke, _keys[note % _keys.Length], _voice, frames, signal);
            }

            if (!signal.IsEmpty)
                work.Drive(driver, seat, signal);
        }

        for (int note = 0; note < _keys.Length; note++)
        {
            bool isActive = false;
            for (int driver = 0; _isExciting[note] && driver < _drivers.Length; driver++)
                isActive |= _strokes[note][driver].IsActive;
            _isExciting[note] = isActive;
        }
    }

    [MethodImpl(Wide.Inline)]
    private static bool Any(bool[] flags)
    {
        foreach (bool flag in flags)
        {
            if (flag)
                return true;
        }

        return false;
    }
}
