namespace Anukari.Physics;

/// <summary>Passes new ensembles to the audio thread, and keeps the old ones until they have faded.</summary>
internal sealed class PresetSwitch(Ensemble first, MidiState midi)
{
    private readonly Ensemble?[] _fading = new Ensemble?[3];
    private Ensemble? _offered;

    // The last ensemble that the audio thread is known to have taken, and the last that was offered. Only for the offering side.
    private Ensemble _taken = first;
    private volatile Ensemble _latest = first;

    /// <summary>The one that takes the notes. The audio thread.</summary>
    public Ensemble Current { get; private set; } = first;

    /// <summary>The one that plays, or is about to. Any thread.</summary>
    public Ensemble Latest => _latest;

    /// <summary>Those on their way out, with gaps. The audio thread.</summary>
    public Ensemble?[] Fading => _fading;

    public int FadingCount { get; private set; }

    /// <summary>Not the audio thread, and one caller at a time.</summary>
    public void Offer(Ensemble next, bool isEdit)
    {
        // An offer that was never taken is withdrawn. If it would have ended the notes, so does this one.
        if (Interlocked.Exchange(ref _offered, null) is { } withdrawn)
            isEdit &= withdrawn.Handover is not null;
        else
            _taken = _latest;
        if (isEdit && next.Instrument.IsShared == _taken.Instrument.IsShared)
            next.Handover = new Handover(_taken.Instrument, next.Instrument);
        _latest = next;
        Volatile.Write(ref _offered, next);
    }

    /// <summary>Takes an offer if there is one. The audio thread.</summary>
    /// <param name="isSilent">Whether nothing is being heard, so that no fade is needed.</param>
    public void Accept(bool isSilent)
    {
        // An edit waits for the last fade to end, so that the two sides of each always add up to one.
        if (Volatile.Read(ref _offered) is not { } next || FadingCount > (next.Handover is null ? _fading.Length - 1 : 0)
            || Interlocked.CompareExchange(ref _offered, null, next) != next)
            return;
        midi.Configure(next.Instrument.Preset);
        if (next.Handover is { } handover)
            next.TakeOver(Current, handover);
        if (!isSilent)
        {
            // New notes start from rest and need no fade; only sound that is already under way does.
            next.Fader.Reset(next.Handover is not null || next.HearsInput ? 0 : 1);
            (next.Fader.Target, Current.Fader.Target) = (1, 0);
            int place = 0;
            while (_fading[place] is not null)
                place++;
            _fading[place] = Current;
            FadingCount++;
        }

        (next.Handover, Current) = (null, next);
    }

    /// <summary>Lets go of those that have faded, or of all. The audio thread.</summary>
    public void DropFaded(bool all)
    {
        for (int place = 0; FadingCount > 0 && place < _fading.Length; place++)
        {
            if (_fading[place] is { } old && (all || old.Fader.RemainingFrames == 0))
                (_fading[place], FadingCount) = (null, FadingCount - 1);
        }
    }
}
