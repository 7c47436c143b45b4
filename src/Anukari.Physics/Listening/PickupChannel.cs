namespace Anukari.Physics;

/// <summary>One pickup in one voice: filter, gain, compressor, then the delay lines, the followers and the outputs.</summary>
internal sealed class PickupChannel
{
    private readonly Pickup _pickup;
    private readonly int _index;
    private readonly VoiceContext _voice;
    private readonly int _channels;
    private readonly double _greatestGain;
    private readonly bool _isTapped;
    private readonly Compressor? _compressor;
    private readonly float[] _frames = new float[Clock.TickFrames];
    private Glide _gain, _makeup, _first, _second;
    private float _lowest, _highest;

    /// <param name="instrument">Whose pickup it is.</param>
    /// <param name="index">Which.</param>
    /// <param name="voice">The voice that it listens to.</param>
    /// <param name="channels">How many the synthesizer has.</param>
    public PickupChannel(Instrument instrument, int index, VoiceContext voice, int channels)
    {
        (_pickup, _index, _voice, _channels) = (instrument.Pickups[index], index, voice, channels);
        _greatestGain = _pickup.GreatestGain * Decibels.ToGain(instrument.GainDb.Greatest);
        _isTapped = _pickup.EchoSeconds is not null
            || instrument.Preset.Modulators.OfType<EnvelopeFollower>().Any(follower => follower.Microphone == _pickup.Id);
        _compressor = _pickup.Compressor is null ? null : new Compressor(voice.Clock.SampleRate);
    }

    public Decimator Decimator { get; } = new();

    /// <summary>How far the signal has swung since <see cref="Forget"/>, at the greatest gain that it could have.</summary>
    public double Swing => Math.Max(0, (double)_highest - _lowest) / 2 * _greatestGain;

    public void Reset()
    {
        Decimator.Reset();
        _compressor?.Reset();
        _voice.Echoes[_index]?.Reset();
        _voice.Peaks[_index] = 0;
        Forget();
    }

    /// <summary>Takes over the sound that is on its way through another's filter and delay lines.</summary>
    public void TakeOver(PickupChannel other)
    {
        Decimator.CopyFrom(other.Decimator);
        if (other._voice.Echoes[other._index] is { } echo)
            _voice.Echoes[_index]?.CopyFrom(echo);
    }

    public void Forget() => (_lowest, _highest) = (float.MaxValue, float.MinValue);

    /// <summary>Follows the modulation.</summary>
    /// <param name="level">The preset's gain.</param>
    /// <param name="balance">The preset's pan.</param>
    [MethodImpl(Hot.Loop)]
    public void Update(Glide level, Glide balance)
    {
        _gain = _voice.Read(_pickup.GainDb).FromDecibels();
        (double firstBefore, double secondBefore) = Sends(_voice.Before, level.From, balance.From);
        (double first, double second) = Sends(_voice.Now, level.To, balance.To);
        (_first, _second) = (new(firstBefore, first), new(secondBefore, second));
        if (_pickup.Compressor is { } settings)
        {
            settings.Apply(_compressor!, _voice.Now);
            _makeup = _voice.Read(settings.MakeupDb).FromDecibels();
        }
    }

    /// <param name="filter">For the voice's number of substeps.</param>
    /// <param name="steps">What the kernel heard.</param>
    /// <param name="output">The voice's chunk, a tick's worth of frames for each channel, which this adds to.</param>
    [MethodImpl(Hot.Loop)]
    public void Process(DecimationFilter filter, ReadOnlySpan<float> steps, float[] output)
    {
        Span<float> frames = _frames.AsSpan(0, steps.Length / filter.Substeps);
        Decimator.Process(filter, steps, frames);
        (float lowest, float highest) = (_lowest, _highest);
        foreach (float sample in frames)
            (lowest, highest) = (sample < lowest ? sample : lowest, sample > highest ? sample : highest);
        (_lowest, _highest) = (lowest, highest);

        Scale(frames, _gain);
        if (_compressor is not null)
        {
            _compressor.Process(frames);
            Scale(frames, _makeup);
        }

        if (_isTapped)
            Tap(frames);
        if (!_pickup.IsOutput)
            return;
        Send(frames, _first, output, _pickup.Channel ?? 0);
        if (_pickup.Channel is null)
            Send(frames, _second, output, 1);
    }

    private (double First, double Second) Sends(Blends blends, double level, double balance)
    {
        (double first, double second) = _pickup.Sends(blends);
        double left = Math.Min(1, 1 - balance), right = Math.Min(1, 1 + balance);

        // In mono the two sides add up, and the centre comes out at its own level.
        if (_channels == 1)
            level *= Math.Sqrt(0.5);
        double own = (_pickup.Channel ?? 0) switch { 0 => left, 1 => right, _ => 1 };
        return (Sample.Tame(first * level * own), Sample.Tame(second * level * right));
    }

    [MethodImpl(Wide.Inline)]
    private void Scale(Span<float> frames, Glide gain)
    {
        for (int frame = 0, phase = _voice.Phase; frame < frames.Length; frame++, phase++)
            frames[frame] = Sample.Tame(frames[frame] * gain.At(phase));
    }

    [MethodImpl(Wide.Inline)]
    private void Tap(ReadOnlySpan<float> frames)
    {
        SampleRing? echo = _voice.Echoes[_index];
        foreach (float sample in frames)
        {
            echo?.Write(sample);
            _voice.Peaks[_index] = Math.Max(_voice.Peaks[_index], Math.Abs(sample));
        }
    }

    [MethodImpl(Wide.Inline)]
    private void Send(ReadOnlySpan<float> frames, Glide gain, float[] output, int channel)
    {
        Span<float> target = output.AsSpan(channel % _channels * Clock.TickFrames + _voice.Offset, frames.Length);
        for (int frame = 0, phase = _voice.Phase; frame < frames.Length; frame++, phase++)
            target[frame] += (float)(frames[frame] * gain.At(phase));
    }
}
