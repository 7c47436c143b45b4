using Anukari.Dsp;
using CommunityToolkit.HighPerformance;

namespace Anukari.Audio;

/// <summary>Resamples planar audio if need be, and hands it to an encoder in whole interleaved blocks.</summary>
internal sealed class PlanarWriter(IEncoder encoder, int channels, Resampler? resampler)
{
    private readonly float[] _interleaved = new float[SoundLimits.BlockFrames * channels];
    private readonly float[,] _resampled = new float[channels, resampler is null ? 0 : SoundLimits.BlockFrames];
    private int _filled;

    public void Write(ReadOnlySpan2D<float> audio)
    {
        if (resampler is null)
        {
            Interleave(audio, audio.Width);
            return;
        }

        for (int done = 0; done < audio.Width;)
        {
            (int consumed, int written) = resampler.Process(audio.Slice(0, done, channels, audio.Width - done), _resampled);
            Interleave(_resampled, written);
            done += consumed;
        }
    }

    public void Complete()
    {
        while (resampler?.Drain(_resampled) is > 0 and int frames)
            Interleave(_resampled, frames);
        Flush();
        encoder.Complete();
    }

    private void Interleave(ReadOnlySpan2D<float> audio, int frames)
    {
        for (int done = 0; done < frames;)
        {
            int count = Math.Min(frames - done, SoundLimits.BlockFrames - _filled);
            for (int channel = 0; channel < channels; channel++)
                Spread(audio.GetRowSpan(channel).Slice(done, count), _interleaved.AsSpan(_filled * channels + channel), channels);
            done += count;
            if ((_filled += count) == SoundLimits.BlockFrames)
                Flush();
        }
    }

    private static void Spread(ReadOnlySpan<float> row, Span<float> interleaved, int stride)
    {
        for (int frame = 0; frame < row.Length; frame++)
            interleaved[frame * stride] = row[frame];
    }

    private void Flush()
    {
        encoder.Write(_interleaved.AsSpan(0, _filled * channels));
        _filled = 0;
    }
}
