namespace Anukari.Physics;

/// <summary>
/// A copy of the network, with its own speed of time. Its bodies live in the lanes of whichever group seats it.
/// </summary>
internal sealed class Voice
{
    private readonly Instrument _instrument;
    private readonly SubstepLadder _ladder;
    private readonly VoiceModulation _modulation;
    private readonly RestWatch _watch;
    private readonly Blends _anticipated;
    private long _lastTick;
    private double _explosionSpeed;
    private bool _isReleased;
    private bool _wasMoving;

    public Voice(Instrument instrument, Stage stage, InputHistory input, LevelControl?[] macros)
    {
        (_instrument, _ladder) = (instrument, stage.Ladder);
        Context = new VoiceContext(instrument, stage, input, macros);
        _modulation = new VoiceModulation(instrument, Context);
        _watch = new RestWatch(instrument, stage.Clock.SampleRate);
        _anticipated = new Blends(instrument.Modulation.BlendWires.Length);
        Notes = new Excitation(instrument, Context);
        Output = new VoiceOutput(instrument, Context, stage.Options.Channels);
    }

    public VoiceContext Context { get; }

    public Excitation Notes { get; }

    public Strikes Strikes { get; } = new();

    public VoiceOutput Output { get; }

    public bool IsSounding { get; private set; }

    /// <summary>Sounding, and not yet on its way out.</summary>
    public bool IsLive => IsSounding && Output.FadeLeft is null;

    /// <summary>Whether it has rendered a frame. Until then it can be dropped with no click.</summary>
    public bool HasSounded { get; private set; }

    /// <summary>Whether its modulated numbers have slopes.</summary>
    public bool IsGliding => _modulation.IsMoving;

    /// <summary>
    /// Its place on the <see cref="SubstepLadder"/>. It only ever climbs, so that vibrato does not move it to and fro.
    /// </summary>
    public int Rung { get; private set; }

    public VoiceGroup? Group { get; set; }

    public Seat Seat { get; set; }

    /// <summary>Starts from rest. Returns false, and stays silent, if that needs more substeps than are allowed.</summary>
    /// <param name="key">Its note, or for the shared voice the note that wakes it, if one does.</param>
    /// <param name="isShared">Whether it is the shared voice.</param>
    public bool TryStart(in Key key, bool isShared)
    {
        Begin(isShared, level: 1);
        Notes.Reset();
        Context.Speed = isShared ? 1 : _instrument.Time.SpeedAt(key.Note);
        _modulation.Start(key);
        if (key.Serial >= 0)
            Notes.Press(key, Context.Now);
        return IsSounding = Launch();
    }

    /// <summary>Carries on from a voice of the instrument that this one is an edit of.</summary>
    public bool TryTakeOver(Voice other, Handover handover)
    {
        Begin(other.Context.IsShared, other.Output.Level);
        (_lastTick, _isReleased, HasSounded) = (other._lastTick, other._isReleased, true);
        _explosionSpeed = Math.Max(_explosionSpeed, other._explosionSpeed);
        Notes.TakeOver(other.Notes, handover.Drivers);
        Context.Speed = other.Context.Speed;
        _modulation.TakeOver(other._modulation, handover.Modulators, Notes[0]);
        for (int note = Notes.Capacity; note < other.Notes.Capacity; note++)
        {
            if (other.Notes[note] is { IsDown: true } dropped)
                Lift(ref dropped);
        }

        if (!Launch())
            return false;
        Output.TakeOver(other.Output, handover.Pickups);
        Output.Switch(_ladder[other.Rung], _ladder[Rung]);
        return IsSounding = true;
    }

    public void Stop() => IsSounding = false;

    /// <summary>Adds a note to the shared voice. Returns false if another had to make way.</summary>
    public bool Press(in Key key)
    {
        _modulation.Press(key);
        _modulation.Anticipate(_anticipated);
        _isReleased = false;
        _watch.Reset();
        if (Notes.Press(key, _anticipated) is not { } stolen)
            return true;

        // Its note-off will not find it.
        Lift(ref stolen);
        return false;
    }

    /// <summary>Lets one of its notes go.</summary>
    public void Lift(ref Key key)
    {
        key.IsDown = key.IsPedalled = false;
        _modulation.Lift(key);
        _isReleased = !Notes.IsAnyKeyDown;
    }

    /// <summary>Readies it for a blow, which must not be smothered by the release, nor taken for an explosion or rest.</summary>
    public void Brace(double impulse)
    {
        (_explosionSpeed, _isReleased) = (Math.Max(_explosionSpeed, _instrument.Thresholds.ExplosionAfter(impulse)), false);
        _watch.Reset();
    }

    /// <summary>Follows a change of bend, transposition or release. If that raises its rung, it needs another seat.</summary>
    [MethodImpl(Hot.Loop)]
    public void Retune()
    {
        int sampleRate = Context.Clock.SampleRate;
        double speed = WantedSpeed(), drag = 0;
        if (_isReleased && _instrument.Release is { } release)
        {
            // The shared voice may be struck again, so its release must take the motion away, and not only the sound.
            if (!Context.IsShared)
                Output.Release(Context.Now[release]);
            else if (!Context.Input.WakesSharedVoice)
                drag = 2 * Decibels.Sixty / Math.Max(Context.Now[release], VoiceOutput.FadeSeconds);
        }

        if (speed == Context.Speed && drag == Context.ExtraDrag)
            return;
        int rung = Math.Clamp(_ladder.RungFor(_instrument.Time.SubstepsFor(speed, sampleRate)), Rung, _ladder.Count - 1);
        if (rung != Rung)
            Output.Switch(_ladder[Rung], _ladder[rung]);
        (Rung, Context.Substeps, Context.ExtraDrag) = (rung, _ladder[rung].Substeps, drag);

        // A bend stops where the substeps run out.
        Context.Speed = Math.Min(speed, Context.Substeps / _instrument.Time.SubstepsFor(1, sampleRate));
        Context.Step = _instrument.Time.Step(Context.Speed, (double)sampleRate * Context.Substeps);
        if (!HasSounded)
            Context.LastStep = Context.Step;
        if (Group?.Rung == Rung)
            Group.Bank.Retune(Seat, Context);
    }

    [MethodImpl(Hot.Loop)]
    public void Tick()
    {
        long now = Context.Clock.Frames;
        _modulation.Tick(Math.Max(0, now - _lastTick) * Context.Clock.FrameSeconds);
        _lastTick = now;
        Context.Peaks.AsSpan().Clear();

        // One more round after the movement stops brings the slopes back to zero.
        if (_wasMoving | (_wasMoving = _modulation.IsMoving))
        {
            Retune();
            Output.FollowModulation();
            Group?.Bank.Glide(Seat, Context);
        }
    }

    /// <summary>Checks on a seated voice, and begins its fade if it has died away. Returns false if it has exploded.</summary>
    public bool Review()
    {
        double speed = Math.Sqrt(Group!.Bank.GreatestSquaredSpeed(Seat));
        bool isDriven = Notes.IsExciting || Strikes.IsActive
            || (_instrument.Thresholds.IsSelfDriven && Notes.IsAnyKeyDown)
            || (Context.IsShared && Context.Input.WakesSharedVoice && Context.Input.IsLive);
        if (_watch.HasDied(speed, Output, isDriven))
            Output.Fade();
        return speed < _explosionSpeed;
    }

    [MethodImpl(Hot.Loop)]
    public void Excite(Workspace work, int offset, int frames)
    {
        Context.Offset = offset;
        Notes.Play(work, Seat, frames);
        if (Strikes.IsActive)
            Strikes.PlayFrame(Group!.Bank, Seat, Context.Clock.FrameSeconds);
    }

    [MethodImpl(Hot.Loop)]
    public void Listen(Workspace work, int frames)
    {
        Output.Listen(work, Seat, _ladder[Rung], frames);
        (Context.LastStep, HasSounded) = (Context.Step, true);
    }

    private void Begin(bool isShared, double level)
    {
        (Context.IsShared, _lastTick, _explosionSpeed) = (isShared, Context.Clock.Frames, _instrument.Thresholds.Explosion);
        HasSounded = _isReleased = _wasMoving = false;
        Strikes.Reset();
        Output.Reset(level);
        _watch.Reset();
    }

    private bool Launch()
    {
        Rung = _ladder.RungFor(_instrument.Time.SubstepsFor(WantedSpeed(), Context.Clock.SampleRate));
        if (Rung == _ladder.Count)
            return false;
        Context.Speed = 0;
        Retune();
        Context.LastStep = Context.Step;
        Output.FollowModulation();
        return true;
    }

    private double WantedSpeed() => Context.IsShared ? 1 : _instrument.Time.SpeedAt(Context.PitchOf(Notes[0]));
}
