using System.Diagnostics;
using CommunityToolkit.HighPerformance;

namespace Anukari.Physics;

/// <summary>The audio thread's side of a synthesizer. It cuts each block into chunks at the events and at the ticks.</summary>
internal sealed class Renderer(Stage stage, Master master, PresetSwitch presets, EventQueue events, LevelControl tempo)
{
    private const int SnapshotsPerSecond = 120;
    private const double LoadSeconds = 0.3;

    private readonly float[] _chunk = new float[stage.Options.Channels * Clock.TickFrames];
    private readonly Clock _clock = stage.Clock;
    private long _position;
    private long _nextSnapshot;
    private bool _hasMoved;

    /// <summary>Nothing sounds and nothing is on its way, so the output is exact zeros until an event or some input.</summary>
    private volatile bool _isQuiet = true;

    /// <summary>Paused and faded out, so that time stands still.</summary>
    private bool _isFrozen;

    public ToggleControl Breaker { get; } = new("circuitBreaker", "Circuit breaker tripped");

    public long Position => Interlocked.Read(ref _position);

    public bool IsQuiet => _isQuiet;

    /// <param name="input">With no rows if there is none.</param>
    /// <param name="output">May be the same memory as the input.</param>
    [MethodImpl(Hot.Loop)]
    public void Render(ReadOnlySpan2D<float> input, Span2D<float> output)
    {
        long started = Stopwatch.GetTimestamp(), now = _position;
        for (int done = 0, frames; done < output.Width; done += frames, now += frames)
        {
            Prepare(now);
            frames = (int)Math.Clamp(events.NextFrame - now, 1, output.Width - done);
            if (_isFrozen || (_isQuiet && input.Height == 0))
            {
                for (int channel = 0; channel < output.Height; channel++)
                    output.GetRowSpan(channel).Slice(done, frames).Clear();
                _clock.Frames += _isFrozen ? 0 : frames;
                continue;
            }

            frames = Math.Min(frames, Clock.TickFrames - _clock.Phase);
            frames = RenderChunk(input.Height == 0 ? default : input.Slice(0, done, input.Height, frames), frames);
            for (int channel = 0; channel < output.Height; channel++)
                _chunk.AsSpan(channel * Clock.TickFrames, frames).CopyTo(output.GetRowSpan(channel)[done..]);
        }

        Interlocked.Exchange(ref _position, now);
        Report(output.Width, Stopwatch.GetTimestamp() - started);
    }

    /// <summary>Takes in all that other threads have asked for.</summary>
    [MethodImpl(Hot.Loop)]
    private void Prepare(long now)
    {
        // In this order, a note that was sent after a change of preset cannot reach the old one.
        events.Collect(now);
        presets.Accept(isSilent: _isQuiet || _isFrozen);
        _clock.Tempo = tempo.Value;
        bool wasQuiet = _isQuiet;
        while (events.NextFrame <= now)
        {
            // Before the event leaves the queue, so that no other thread sees both an empty queue and quiet.
            _isQuiet = false;
            if (!events.TryTake(now, out Event item))
                break;
            Dispatch(item);
        }

        master.FollowControls(isSilent: wasQuiet);
        _isQuiet = wasQuiet && presets.Current.IsAtRest;
    }

    private void Dispatch(in Event item)
    {
        if (item.Kind == EventKind.Pause)
            master.IsPaused = true;
        else if (item.Kind is EventKind.Resume or EventKind.Reset)
            Resume(item);
        else if (!master.IsPaused || item.Kind is not (EventKind.NoteOn or EventKind.Strike))
            presets.Current.Keyboard.Play(item);
    }

    private void Resume(in Event item)
    {
        if (item.Kind == EventKind.Reset)
        {
            presets.Current.Silence(isHeard: !_isFrozen);
            events.DiscardBefore(item.Ticket);
            stage.Midi.Reset();
            _clock.Restart();
        }

        master.ResetMeter();
        Breaker.Value = master.IsPaused = _isFrozen = false;
    }

    /// <summary>Returns the number of frames that it left in the chunk buffer.</summary>
    [MethodImpl(Hot.Loop)]
    private int RenderChunk(ReadOnlySpan2D<float> input, int frames)
    {
        Ensemble current = presets.Current;
        _chunk.AsSpan().Clear();
        if (_clock.Phase == 0)
        {
            Tick();
            if (_isFrozen)
                return frames;
        }

        frames = master.IsPaused ? frames : current.AwaitInput(input, frames);
        var chunk = new Span2D<float>(_chunk, 0, stage.Options.Channels, frames, Clock.TickFrames - frames);
        current.Render(input, chunk);
        foreach (Ensemble? old in presets.Fading)
            old?.Render(input, chunk);
        master.Process(input, chunk);
        _clock.Frames += frames;
        _isQuiet = _isQuiet && current.IsAtRest && !master.HasDrySound;
        _hasMoved = true;
        return frames;
    }

    [MethodImpl(Hot.Loop)]
    private void Tick()
    {
        if (master.IsTooLoud && !master.IsPaused)
        {
            Breaker.Value = master.IsPaused = true;
            presets.Current.Silence(isHeard: true);
        }

        _isFrozen = master.IsShut;
        presets.DropFaded(all: _isFrozen);
        if (!_isFrozen)
            presets.Current.Tick();
        else
            master.ForgetDrySound();
        if (_isFrozen && Breaker.Value)
            presets.Current.Silence(isHeard: false);
        foreach (Ensemble? old in presets.Fading)
            old?.Tick();
        _isQuiet = presets.Current.IsAtRest && presets.FadingCount == 0 && !master.HasDrySound;
    }

    [MethodImpl(Hot.Loop)]
    private void Report(int frames, long ticks)
    {
        Counters counters = stage.Counters;
        double seconds = frames * _clock.FrameSeconds, spent = (double)ticks / Stopwatch.Frequency;
        counters.ActiveVoices = presets.Current.SoundingCount;
        counters.Load = Sample.Tame((counters.Load * LoadSeconds + spent) / (LoadSeconds + seconds));
        if (_hasMoved && (_position >= _nextSnapshot || _isQuiet))
        {
            presets.Current.PublishPositions();
            (_nextSnapshot, _hasMoved) = (_position + _clock.SampleRate / SnapshotsPerSecond, false);
        }
    }
}
