using CommunityToolkit.HighPerformance;

namespace Anukari.Physics;

/// <summary>One instrument, ready to play at one sample rate: all its voices, and the sum of them.</summary>
internal sealed class Ensemble : IJob
{
    private readonly Stage _stage;
    private readonly VoicePool _pool;
    private readonly InputHistory _input;
    private readonly Workspace[] _workspaces;
    private readonly float[] _mix;
    private readonly int _longestRun;
    private int _chunkFrames;

    /// <exception cref="PresetException">It would need more memory than the options allow.</exception>
    public Ensemble(Instrument instrument, Stage stage, LevelControl?[] macros)
    {
        int sampleRate = stage.Clock.SampleRate, steps = Math.Max(VoiceGroup.RunSteps, stage.Options.MaxSubsteps);
        MemoryBudget.Check(instrument, stage, steps);
        (Instrument, _stage, Macros) = (instrument, stage, macros);
        _input = new InputHistory(instrument, sampleRate);
        _pool = new VoicePool(instrument, stage, _input, macros);
        Keyboard = new Keyboard(instrument, stage, _pool);
        Snapshot = new PositionSnapshot(instrument);
        Fader = Master.NewFader(sampleRate, 1);
        _workspaces =
            [.. Enumerable.Range(0, stage.Options.Threads).Select(_ => new Workspace(instrument, stage.Solver.Width, steps))];
        _mix = new float[stage.Options.Channels * Clock.TickFrames];
        double shortestEcho = instrument.Pickups.Select(pickup => pickup.EchoSeconds?.Least ?? 1).DefaultIfEmpty(1).Min();
        _longestRun = (int)Math.Clamp(InputDriver.EchoFrames(shortestEcho, sampleRate) - 1e-6, 1, Clock.TickFrames);
    }

    public Instrument Instrument { get; }

    public LevelControl?[] Macros { get; }

    public Keyboard Keyboard { get; }

    public PositionSnapshot Snapshot { get; }

    /// <summary>Fades it in and out when the preset changes.</summary>
    public Fader Fader { get; }

    /// <summary>If it is an edit that is yet to be played, how it takes over from the ensemble before.</summary>
    public Handover? Handover { get; set; }

    public Voice[] Voices => _pool.Voices;

    public int SoundingCount => _pool.SoundingCount;

    public bool HearsInput => _input.WakesSharedVoice;

    public bool IsAtRest => _pool.SoundingCount == 0 && !_input.IsLive;

    public void TakeOver(Ensemble other, Handover handover)
    {
        other._pool.Seating.Settle();
        _input.TakeOver(other._input);
        foreach (Voice voice in other._pool.Voices)
        {
            if (!voice.IsLive)
                continue;
            voice.Group!.Bank.Save(voice.Seat, other._pool.Seating.Transit);
            handover.Convert(other._pool.Seating.Transit, _pool.Seating.Transit);
            _pool.TakeOver(voice, handover);
        }
    }

    /// <summary>Ends every voice: with a fade, or at once where nothing would be heard of that.</summary>
    public void Silence(bool isHeard)
    {
        _input.Reset();
        foreach (Voice voice in _pool.Voices)
        {
            if (isHeard && voice.IsSounding)
                _pool.Retire(voice);
            else
                _pool.Stop(voice);
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Tick()
    {
        Seating seating = _pool.Seating;
        bool isReview = _stage.Clock.Frames % Clock.ReviewFrames == 0;
        if (isReview)
        {
            seating.Settle();
            for (int group = 0; group < seating.ActiveCount; group++)
                _stage.Solver.MeasureSpeeds(seating[group].Bank);
        }

        foreach (Voice voice in _pool.Voices)
        {
            if (!voice.IsSounding)
                continue;
            bool hasExploded = isReview && !voice.Review();
            _stage.Counters.Explosions += hasExploded ? 1 : 0;
            if (hasExploded || voice.Output.FadeLeft == 0)
                _pool.Stop(voice);
            else
                voice.Tick();
        }
    }

    /// <summary>
    /// Input wakes the shared voice on the very frame that it is first heard, whatever the block size. Returns how many frames
    /// can be rendered before that.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int AwaitInput(ReadOnlySpan2D<float> input, int frames)
    {
        if (!_input.WakesSharedVoice || input.Height == 0 || _pool.Shared is not null)
            return frames;
        for (int frame = 0; frame < frames; frame++)
        {
            for (int channel = 0; channel < input.Height; channel++)
            {
                if (Sample.Tame(input[channel, frame]) == 0)
                    continue;
                if (frame == 0)
                    Keyboard.Wake();
                return frame == 0 ? frames : frame;
            }
        }

        return frames;
    }

    /// <summary>Adds the next chunk, which lies within one tick, to <paramref name="output"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Render(ReadOnlySpan2D<float> input, Span2D<float> output)
    {
        Seating seating = _pool.Seating;
        seating.Settle();
        _input.Write(input, _chunkFrames = output.Width);

        // Whole groups are the cheapest thing to share out. Where there are too few, threads share each large network instead.
        if (seating.ActiveCount > 0 && seating.ActiveCount < _workspaces.Length && seating[0].Bank.Segments is not null)
        {
            for (int group = 0; group < seating.ActiveCount; group++)
                seating[group].Render(_chunkFrames, _longestRun, _workspaces[0], _stage.Workers);
        }
        else
        {
            WorkerPool.Run(_stage.Workers, this, seating.ActiveCount);
        }

        _mix.AsSpan().Clear();
        foreach (Voice voice in _pool.Voices)
        {
            if (voice.IsSounding)
                Mixing.Add(voice.Output.Samples, _mix);
        }

        var mix = new Span2D<float>(_mix, 0, output.Height, _chunkFrames, Clock.TickFrames - _chunkFrames);
        Fader.Process(mix);
        for (int channel = 0; channel < output.Height; channel++)
            Mixing.Add(mix.GetRowSpan(channel), output.GetRowSpan(channel));
    }

    public void PublishPositions() => Snapshot.Publish(Voices);

    [MethodImpl(Hot.Loop)]
    void IJob.Run(int item, int thread) => _pool.Seating[item].Render(_chunkFrames, _longestRun, _workspaces[thread], null);
}
