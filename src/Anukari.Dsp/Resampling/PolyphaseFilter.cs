using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Anukari.Dsp;

/// <summary>A low-pass filter, tabulated in rows for evenly spaced positions between two input frames.</summary>
internal sealed class PolyphaseFilter
{
    private readonly float[] _table;
    private readonly float[] _blend;

    /// <param name="inputFrames">How many frames go in while <paramref name="outputFrames"/> come out, in lowest terms.</param>
    /// <param name="outputFrames">How many come out.</param>
    /// <param name="quality">What sets the length and the attenuation.</param>
    public PolyphaseFilter(int inputFrames, int outputFrames, ResamplerQuality quality)
    {
        // Designed a little past what is promised; the rows are close enough for a straight line between them to keep it.
        (int taps, double attenuationDb, int rows) = quality switch
        {
            ResamplerQuality.Lowest => (16, 53.0, 32),
            ResamplerQuality.Low => (32, 74.0, 64),
            ResamplerQuality.Medium => (64, 90.0, 192),
            ResamplerQuality.High => (144, 106.0, 384),
            ResamplerQuality.Highest => (352, 133.0, 1536),
            _ => throw new ArgumentOutOfRangeException(nameof(quality), $"There is no resampler quality {quality}."),
        };

        double band = Math.Min(1, (double)outputFrames / inputFrames);
        int multiple = Math.Max(16, 2 * Vector<float>.Count);
        Taps = (int)Math.Ceiling(taps / band / multiple) * multiple;
        rows = (int)Math.Ceiling(rows * band);

        // With a row for each position that the two rates lead to, no blending is needed.
        Rows = outputFrames <= Math.Max(4 * rows, 1024 * band) ? (rows + outputFrames - 1) / outputFrames * outputFrames : rows;

        // The stop band starts at the lower Nyquist frequency. Equal rates keep the whole band, so that they change nothing.
        double cutoff = inputFrames == outputFrames ? 1 : band - KaiserSinc.TransitionWidth(Taps - 1, attenuationDb) / 2;
        var sinc = new KaiserSinc(cutoff, Taps / 2, attenuationDb);
        _blend = new float[Taps];
        _table = new float[(Rows + 1) * Taps];
        for (int i = 0; i < _table.Length / 2; i++)
            _table[i] = _table[^(i + 1)] = (float)sinc.At(i % Taps - (Taps / 2 - 1) - (double)(i / Taps) / Rows);
    }

    /// <summary>The length of a row: a whole number of pairs of vectors.</summary>
    public int Taps { get; }

    public int Rows { get; }

    /// <summary>One output sample of each of two channels, which share the loading of the taps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (float, float) Convolve(ReadOnlySpan<float> taps, ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        ref float t = ref MemoryMarshal.GetReference(taps);
        ref float a = ref MemoryMarshal.GetReference(first[..taps.Length]);
        ref float b = ref MemoryMarshal.GetReference(second[..taps.Length]);
        Vector<float> a0 = Vector<float>.Zero, a1 = a0, b0 = a0, b1 = a0;
        for (nint i = 0; i < taps.Length; i += 2 * Vector<float>.Count)
        {
            Vector<float> t0 = Lanes.Load(ref t, i), t1 = Lanes.Load(ref t, i + Vector<float>.Count);
            a0 += t0 * Lanes.Load(ref a, i);
            a1 += t1 * Lanes.Load(ref a, i + Vector<float>.Count);
            b0 += t0 * Lanes.Load(ref b, i);
            b1 += t1 * Lanes.Load(ref b, i + Vector<float>.Count);
        }
        return (Vector.Dot(a0 + a1, Vector<float>.One), Vector.Dot(b0 + b1, Vector<float>.One));
    }

    /// <summary>The taps for a position from 0 to <see cref="Rows"/>, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> At(double position)
    {
        int row = Math.Min((int)position, Rows - 1);
        return position == row ? _table.AsSpan(row * Taps, Taps) : Blend(row, (float)(position - row));
    }

    [MethodImpl(Hot.Loop)]
    private float[] Blend(int row, float fraction)
    {
        ref float below = ref MemoryMarshal.GetReference(_table.AsSpan(row * Taps, 2 * Taps));
        ref float above = ref Unsafe.Add(ref below, Taps);
        Span<Vector<float>> blend = Lanes.Covering(_blend, Taps);
        for (int i = 0; i < blend.Length; i++)
        {
            Vector<float> from = Lanes.Load(ref below, i * Vector<float>.Count);
            blend[i] = from + (Lanes.Load(ref above, i * Vector<float>.Count) - from) * fraction;
        }
        return _blend;
    }
}
