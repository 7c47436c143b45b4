using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Anukari.Dsp;

/// <summary>Finds the peaks between one channel's samples, by interpolating four times as ITU-R BS.1770 describes.</summary>
internal sealed class TruePeakDetector
{
    /// <summary>How many frames late a peak is reported: half the filter's length.</summary>
    public const int LatencyFrames = 16;

    private const int History = 2 * LatencyFrames - 1;

    // The filters for a quarter and three quarters of a frame mirror each other, so they are the sum and the difference of
    // an even and an odd filter. The one for half a frame is even. Each then needs only half its taps.
    private readonly (float Half, float Even, float Odd)[] _taps = new (float, float, float)[LatencyFrames];
    private readonly float[] _samples = new float[History + Lanes.Chunk];
    private readonly float[] _peaks = new float[Lanes.Chunk];

    public TruePeakDetector()
    {
        var sinc = new KaiserSinc(cutoff: 1, LatencyFrames, attenuationDb: 60);
        for (int k = 0; k < _taps.Length; k++)
        {
            double near = sinc.At(k + 0.25), far = sinc.At(k + 0.75);
            _taps[k] = ((float)sinc.At(k + 0.5), (float)((near + far) / 2), (float)((near - far) / 2));
        }
    }

    public void Reset() => _samples.AsSpan().Clear();

    /// <summary>
    /// Takes up to a chunk of finite samples. Raises each peak to the greatest magnitude from the frame
    /// <see cref="LatencyFrames"/> earlier up to the one after that.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void RaisePeaks(ReadOnlySpan<float> samples, Span<float> peaks)
    {
        samples.CopyTo(_samples.AsSpan(History));
        Span<Vector<float>> found = Lanes.Covering(_peaks, samples.Length);
        for (int i = 0; i < found.Length; i++)
        {
            ref float centre = ref MemoryMarshal.GetReference(
                _samples.AsSpan(i * Vector<float>.Count, History + Vector<float>.Count)[(LatencyFrames - 1)..]);
            Vector<float> half = Vector<float>.Zero, even = half, odd = half;
            for (int k = 0; k < LatencyFrames; k++)
            {
                Vector<float> before = Lanes.Load(ref centre, -k), after = Lanes.Load(ref centre, k + 1);
                Vector<float> sum = before + after;
                ref (float Half, float Even, float Odd) tap = ref _taps[k];
                half += sum * tap.Half;
                even += sum * tap.Even;
                odd += (before - after) * tap.Odd;
            }

            // An overflow between huge samples must not hide the samples themselves.
            Vector<float> between = Lanes.MaxOfPositive(Vector.Abs(half), Vector.Abs(even) + Vector.Abs(odd));
            found[i] = Lanes.MaxOfPositive(Vector.Abs(Lanes.FiniteOrZero(between)), Vector.Abs(Lanes.Load(ref centre, 0)));
        }
        Lanes.RaisePeaks(_peaks.AsSpan(0, samples.Length), peaks);
        _samples.AsSpan(samples.Length, History).CopyTo(_samples);
    }
}
