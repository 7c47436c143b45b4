namespace Anukari.Physics;

/// <summary>Gives out voices, and takes one from an older note when too many sound.</summary>
internal sealed class VoicePool
{
    private readonly int _noteVoices;
    private readonly Counters _counters;

    public VoicePool(Instrument instrument, Stage stage, InputHistory input, LevelControl?[] macros)
    {
        (_noteVoices, _counters) = (instrument.NoteVoices, stage.Counters);
        Voices = [.. Enumerable.Range(0, CapacityFor(instrument)).Select(_ => new Voice(instrument, stage, input, macros))];
        Seating = new Seating(instrument, stage, Voices);
    }

    public Voice[] Voices { get; }

    public Seating Seating { get; }

    public int SoundingCount { get; private set; }

    /// <summary>The shared voice, if it is awake.</summary>
    public Voice? Shared
    {
        get
        {
            foreach (Voice voice in Voices)
            {
                if (voice.IsLive && voice.Context.IsShared)
                    return voice;
            }

            return null;
        }
    }

    /// <summary>
    /// A stolen voice fades while its successor starts, so there are twice as many as can be live, and the shared one.
    /// </summary>
    public static int CapacityFor(Instrument instrument) => Math.Max(2, 2 * instrument.NoteVoices + 1);

    /// <summary>Returns null if the note cannot be played.</summary>
    public Voice? Start(in Key key, bool isShared)
    {
        Voice voice = Spare();
        if (!voice.TryStart(key, isShared))
            return null;
        Count(voice);
        return voice;
    }

    /// <summary>Carries on another instrument's voice, whose motion is in the seating's transit.</summary>
    public void TakeOver(Voice other, Handover handover)
    {
        Voice voice = Spare();
        if (!voice.TryTakeOver(other, handover))
            return;
        Seating.AdmitMoving(voice);
        Count(voice);
    }

    /// <summary>Ends a voice as soon as it can be done with no click.</summary>
    public void Retire(Voice voice)
    {
        if (voice.HasSounded)
            voice.Output.Fade();
        else
            Stop(voice);
    }

    public void Stop(Voice voice)
    {
        if (!voice.IsSounding)
            return;
        Seating.Dismiss(voice);
        voice.Stop();
        SoundingCount--;
    }

    /// <summary>
    /// Counts a new voice in, and if that is one too many, steals: released notes before held, older before newer.
    /// </summary>
    private void Count(Voice newcomer)
    {
        SoundingCount++;
        int live = 0;
        Voice? victim = null;
        foreach (Voice voice in Voices)
        {
            if (!voice.IsLive || voice.Context.IsShared)
                continue;
            live++;
            if (voice != newcomer && (victim is null || GivesWay(voice.Notes[0], victim.Notes[0])))
                victim = voice;
        }

        if (live <= _noteVoices)
            return;
        _counters.StolenVoices++;
        Retire(victim!);

        static int Hold(in Key key) => !key.IsDown ? 0 : key.IsPedalled ? 1 : 2;

        static bool GivesWay(in Key key, in Key other) =>
            Hold(key) != Hold(other) ? Hold(key) < Hold(other) : key.Serial < other.Serial;
    }

    /// <summary>A silent voice, or else the one that has faded furthest.</summary>
    private Voice Spare()
    {
        Voice spare = Voices[0];
        foreach (Voice voice in Voices)
        {
            if (!voice.IsSounding)
                return voice;
            if ((voice.Output.FadeLeft ?? int.MaxValue) < (spare.Output.FadeLeft ?? int.MaxValue))
                spare = voice;
        }

        Stop(spare);
        return spare;
    }
}
