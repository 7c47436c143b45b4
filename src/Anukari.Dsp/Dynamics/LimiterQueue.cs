using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

/// <summary>The audio inside a limiter, and the gains of those frames that the lookahead has passed.</summary>
internal sealed class LimiterQueue
{
    private readonly LimiterGain _gain;
    private readonly TruePeakDetector[] _detectors;
    private readonly float[] _scratch = new float[Lanes.Chunk];
    private readonly float[] _gains;
    private int _firstGain;

    // The first gains of a stream belong to the time before its first frame.
    private int _gainsToSkip;

    public LimiterQueue(AudioCircularBuffer audio, int attackFrames, int holdFrames, bool useTruePeak)
    {
        Audio = audio;
        _gains = new float[audio.CapacityFrames];
        _detectors = [.. Enumerable.Range(0, useTruePeak ? audio.Channels : 0).Select(_ => new TruePeakDetector())];
        _gainsToSkip = LatencyFrames = Latency(attackFrames, useTruePeak);

        // A peak between two frames is found at the first and must turn down the second too.
        _gain = new LimiterGain(attackFrames, useTruePeak ? Math.Max(holdFrames, 1) : holdFrames);
    }

    public AudioCircularBuffer Audio { get; }

    public int LatencyFrames { get; }

    public int ReadyFrames { get; private set; }

    public static int Latency(int attackFrames, bool useTruePeak) =>
        attackFrames + (useTruePeak ? TruePeakDetector.LatencyFrames : 0);

    public void Reset()
    {
        Audio.Clear();
        _gain.Reset();
        foreach (TruePeakDetector detector in _detectors)
            detector.Reset();
        (ReadyFrames, _gainsToSkip) = (0, LatencyFrames);
    }

    /// <summary>Adds some frames of <paramref name="audio"/> as one block, if they fit.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryAdd(
        in ReadOnlySpan2D<float> audio, int start, int frames, AudioTimestamp timestamp, float level, int decayFrames)
    {
        if (!Audio.TryPrepare(frames, out Span2D<float> block))
            return false;

        for (int done = 0; done < frames; done += _scratch.Length)
        {
            Span<float> peaks = _scratch.AsSpan(0, Math.Min(_scratch.Length, frames - done));
            peaks.Clear();
            for (int channel = 0; channel < block.Height; channel++)
            {
                Span<float> samples = block.GetRowSpan(channel).Slice(done, peaks.Length);
                Lanes.CopyFinite(audio.GetRowSpan(channel).Slice(start + done, peaks.Length), samples);
                if (_detectors.Length > 0)
                    _detectors[channel].RaisePeaks(samples, peaks);
                else
                    Lanes.RaisePeaks(samples, peaks);
            }
            AddGains(peaks.Length, level, decayFrames);
        }
        Audio.Produce(frames, timestamp);
        return true;
    }

    /// <summary>Makes the frames that are held back ready, by looking ahead into silence.</summary>
    public void Flush(float level, int decayFrames)
    {
        if (ReadyFrames == Audio.Peek())
            return;

        Span<float> silence = stackalloc float[Lanes.Chunk];
        silence.Clear();
        for (int done = 0; done < LatencyFrames; done += _scratch.Length)
        {
            Span<float> peaks = _scratch.AsSpan(0, Math.Min(_scratch.Length, LatencyFrames - done));
            peaks.Clear();
            foreach (TruePeakDetector detector in _detectors)
                detector.RaisePeaks(silence[..peaks.Length], peaks);
            AddGains(peaks.Length, level, decayFrames);
        }
        _gainsToSkip = LatencyFrames;
    }

    /// <summary>Fills <paramref name="output"/>, which must not be longer than <see cref="ReadyFrames"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Take(in Span2D<float> output)
    {
        int frames = Audio.Dequeue(output);
        int untilEnd = Math.Min(frames, _gains.Length - _firstGain);
        Planar.ApplyGains(output, 0, _gains.AsSpan(_firstGain, untilEnd));
        if (untilEnd < frames)
            Planar.ApplyGains(output, untilEnd, _gains.AsSpan(0, frames - untilEnd));
        _firstGain = (_firstGain + frames) % _gains.Length;
        ReadyFrames -= frames;
    }

    [MethodImpl(Hot.Loop)]
    private void AddGains(int count, float level, int decayFrames)
    {
        _gain.Process(_scratch, count, level, decayFrames);
        int skipped = Math.Min(count, _gainsToSkip);
        _gainsToSkip -= skipped;

        ReadOnlySpan<float> gains = _scratch.AsSpan(skipped, count - skipped);
        int position = (_firstGain + ReadyFrames) % _gains.Length;
        int untilEnd = Math.Min(gains.Length, _gains.Length - position);
        gains[..untilEnd].CopyTo(_gains.AsSpan(position));
        gains[untilEnd..].CopyTo(_gains);
        ReadyFrames += gains.Length;
    }
}
