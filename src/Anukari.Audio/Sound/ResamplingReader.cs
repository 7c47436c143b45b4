using System.Numerics;
using Anukari.Dsp;
using CommunityToolkit.HighPerformance;

namespace Anukari.Audio;

/// <summary>Gives another reader's frames at a new rate. After a seek it gives the very samples that reading would.</summary>
internal sealed class ResamplingReader(IFrameReader source, int sampleRate, ResamplerQuality quality) : IFrameReader
{
    private readonly Resampler _resampler = new(source.Channels, source.SampleRate, sampleRate, quality);
    private readonly float[,] _input = new float[source.Channels, SoundLimits.BlockFrames];
    private int _consumed;
    private int _filled;
    private bool _isDraining;

    public int Channels => source.Channels;

    public int SampleRate => sampleRate;

    public long Frames => ToOutputFrames(source.Frames);

    public int Read(Span2D<float> output)
    {
        while (!_isDraining)
        {
            if (_consumed == _filled)
            {
                (_consumed, _filled) = (0, source.Read(_input));
                _isDraining = _filled == 0;
                continue;
            }

            (int consumed, int written) = _resampler.Process(_input.AsSpan2D().Frames(_consumed, _filled - _consumed), output);
            _consumed += consumed;
            if (written > 0)
                return written;
        }

        return _resampler.Drain(output);
    }

    public long Seek(long frame)
    {
        // Start where an input frame and an output frame coincide, early enough to fill the filter, and read on from there.
        long period = source.SampleRate / (int)BigInteger.GreatestCommonDivisor(source.SampleRate, sampleRate);
        long input = (long)Int128.Min((Int128)frame * source.SampleRate / sampleRate, long.MaxValue);
        long reached = source.Seek(Math.Max(0, input - _resampler.LatencyFrames) / period * period);
        _resampler.Reset();
        (_consumed, _filled, _isDraining) = (0, 0, false);

        long position = ToOutputFrames(reached);
        Span2D<float> discarded = new float[Channels, SoundLimits.BlockFrames];
        for (int frames = 1; position < frame && frames > 0; position += frames)
            frames = Read(discarded.Frames(0, (int)Math.Min(frame - position, discarded.Width)));
        return position;
    }

    private long ToOutputFrames(long input) => (long)(((Int128)input * sampleRate + source.SampleRate - 1) / source.SampleRate);
}
