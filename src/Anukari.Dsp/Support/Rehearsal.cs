using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

/// <summary>
/// Takes a throwaway instance of each tool through all its paths, from the tool's static constructor. The thread that makes
/// the first real instance thus waits for the compiler, and the audio thread never does.
/// </summary>
internal static class Rehearsal
{
    public const int Rate = Guard.MinimumSampleRate;

    public static void Run(Limiter limiter)
    {
        Span2D<float> audio = Loud();
        (limiter.Level, limiter.DecayFrames) = (1, limiter.AvailableSpace + limiter.TrueFillCount);
        limiter.Process(audio);
        limiter.Enqueue(audio);
        limiter.Dequeue(audio);
        limiter.Drain(audio);
        limiter.Reset();
    }

    public static void Run(AudioCircularBuffer buffer)
    {
        Span2D<float> audio = Loud();
        buffer.Enqueue(audio, new AudioTimestamp(0, 0));
        buffer.Enqueue(audio);
        buffer.TryPrepare(buffer.AvailableSpace, out _);
        buffer.Produce(1);
        buffer.DiscardBlock(buffer.PeekContiguous(out _) / 4);
        foreach (AudioBlock block in buffer.Blocks)
            _ = (block.Audio.Width, block.Timestamp);
        buffer.Dequeue(audio, out _);
        buffer.Clear();
    }

    public static void Run(Resampler resampler)
    {
        Span2D<float> audio = Loud();
        resampler.RateScalar += 1e-9 * resampler.GetInputFramesNeeded(1);
        for (int i = 0; i < 4; i++)
            resampler.Process(audio, audio);
        resampler.Drain(audio);
    }

    public static void Run(LoudnessMeter meter)
    {
        meter.Process(Loud());
        _ = meter.MomentaryLufs + meter.MaxMomentaryLufs + meter.ShortTermLufs + meter.MaxShortTermLufs;
        _ = meter.IntegratedLufs + meter.TruePeakDb;
        meter.Reset();
    }

    public static void Run(Compressor compressor)
    {
        (compressor.ThresholdDb, compressor.Ratio, compressor.KneeDb, compressor.MakeupDb) =
            (compressor.GainReductionDb, 2, 1, 1);
        compressor.Process(Loud().GetRowSpan(0));
        compressor.Reset();
    }

    public static void Run(Fader fader)
    {
        fader.Target = fader.Gain + fader.Target + fader.RemainingFrames;
        fader.Process(Loud().GetRowSpan(0));
    }

    public static void Run(RmsMeter meter)
    {
        meter.Process(Loud().GetRowSpan(0));
        _ = meter.Rms;
        meter.Reset();
    }

    /// <summary>Half a second at the lowest rate: more than a chunk, and enough for a block of loudness.</summary>
    private static Span2D<float> Loud()
    {
        var audio = new Span2D<float>(new float[2, Rate / 2]);
        audio.Fill(2);
        _ = (ReadOnlySpan2D<float>)audio;
        return audio;
    }
}
