namespace Anukari.Physics;

/// <summary>What a voice sends to the mix: its pickups, under the release and the fade by which it ends.</summary>
internal sealed class VoiceOutput
{
    /// <summary>Long enough not to click, and short enough to make room for the next note in time.</summary>
    public const double FadeSeconds = 0.005;

    private readonly Instrument _instrument;
    private readonly VoiceContext _voice;
    private readonly PickupChannel[] _pickups;
    private readonly int _fadeFrames;
    private double _releasePerFrame;

    public VoiceOutput(Instrument instrument, VoiceContext voice, int channels)
    {
        (_instrument, _voice) = (instrument, voice);
        _pickups = [.. instrument.Pickups.Select((_, index) => new PickupChannel(instrument, index, voice, channels))];
        _fadeFrames = (int)(FadeSeconds * voice.Clock.SampleRate);
        int used = instrument.Pickups.Select(pickup => (pickup.Channel ?? 1) + 1).DefaultIfEmpty().Max();
        Samples = new float[Math.Min(used, channels) * Clock.TickFrames];
    }

    /// <summary>The last chunk: a tick's worth of frames for each channel that the instrument uses.</summary>
    public float[] Samples { get; }

    /// <summary>What the release has left of the voice, from 1 down.</summary>
    public double Level { get; private set; }

    /// <summary>The frames that the fade has still to go, or null if it has not begun.</summary>
    public int? FadeLeft { get; private set; }

    /// <summary>How far the loudest pickup has swung since <see cref="ForgetSwing"/>.</summary>
    public double Swing
    {
        get
        {
            double swing = 0;
            foreach (PickupChannel pickup in _pickups)
                swing = Math.Max(swing, pickup.Swing);
            return swing;
        }
    }

    public void Reset(double level)
    {
        (Level, _releasePerFrame, FadeLeft) = (level, 1, null);
        foreach (PickupChannel pickup in _pickups)
            pickup.Reset();
    }

    public void TakeOver(VoiceOutput other, int[] pickups)
    {
        for (int pickup = 0; pickup < pickups.Length; pickup++)
        {
            if (pickups[pickup] >= 0)
                _pickups[pickup].TakeOver(other._pickups[pickups[pickup]]);
        }
    }

    public void ForgetSwing()
    {
        foreach (PickupChannel pickup in _pickups)
            pickup.Forget();
    }

    public void Release(double seconds) =>
        _releasePerFrame = Math.Exp(-Decibels.Sixty * _voice.Clock.FrameSeconds / Math.Max(seconds, FadeSeconds));

    public void Fade() => FadeLeft ??= _fadeFrames;

    public void FollowModulation()
    {
        Glide level = _voice.Read(_instrument.GainDb).FromDecibels(), balance = _voice.Read(_instrument.Pan);
        foreach (PickupChannel pickup in _pickups)
            pickup.Update(level, balance);
    }

    public void Switch(DecimationFilter from, DecimationFilter to)
    {
        foreach (PickupChannel pickup in _pickups)
            pickup.Decimator.Switch(from, to);
    }

    [MethodImpl(Hot.Loop)]
    public void Listen(Workspace work, Seat seat, DecimationFilter filter, int frames)
    {
        if (_voice.Offset == 0)
            Samples.AsSpan().Clear();
        for (int pickup = 0; pickup < _pickups.Length; pickup++)
            _pickups[pickup].Process(filter, work.Collect(pickup, seat, frames * filter.Substeps), Samples);
        if (Level == 1 && _releasePerFrame == 1 && FadeLeft is null)
            return;

        for (int frame = _voice.Offset; frame < _voice.Offset + frames; frame++)
        {
            double gain = Level = Sample.Flush(Level * _releasePerFrame);
            if (FadeLeft is { } left)
            {
                double part = (double)(FadeLeft = Math.Max(0, left - 1)) / _fadeFrames;
                gain *= part * part * (3 - 2 * part);
            }

            for (int at = frame; at < Samples.Length; at += Clock.TickFrames)
                Samples[at] = Sample.Tame(Samples[at] * gain);
        }
    }
}
