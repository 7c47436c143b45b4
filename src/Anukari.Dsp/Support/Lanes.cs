using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

/// <summary>
/// The vector arithmetic that TensorPrimitives cannot give: results that do not depend on where in a block a sample lies,
/// peaks that pass over NaN and infinity, and full speed from the first call, whatever the length.
/// </summary>
internal static class Lanes
{
    /// <summary>A length of scratch space that holds whole vectors of any width and stays in the first-level cache.</summary>
    public const int Chunk = 256;

    private const float MantissaSteps = 1 << 23;

    /// <summary>The vectors that cover the first <paramref name="count"/> values of a scratch array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Covering(float[] scratch, int count) =>
        MemoryMarshal.Cast<float, Vector<float>>(scratch.AsSpan(0, (count + Vector<float>.Count - 1) & -Vector<float>.Count));

    /// <summary>The vector that starts <paramref name="offset"/> values on. The caller has checked the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Load(ref float origin, nint offset) =>
        Unsafe.ReadUnaligned<Vector<float>>(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref origin, offset)));

    /// <summary>
    /// An array with room for so many values from the start of a cache line. The collector may move a small array off it, which
    /// costs only speed.
    /// </summary>
    public static (float[] Array, int Origin) AllocateAligned(int count)
    {
        const int CacheLine = 64;
        var array = new float[count + CacheLine / sizeof(float)];
        long address = (long)Unsafe.ByteOffset(ref Unsafe.NullRef<float>(), ref array[0]);
        return (array, (int)(-address & (CacheLine - 1)) / sizeof(float));
    }

    /// <summary>
    /// Copies between places that do not overlap. For a block of audio, the call and the checks of <c>CopyTo</c> cost as much
    /// as the copying. The caller has checked the bounds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(ref float source, ref float destination, nint count)
    {
        nint last = count - Line.Floats;
        if (last < 0)
        {
            for (nint i = 0; i < count; i++)
                Unsafe.Add(ref destination, i) = Unsafe.Add(ref source, i);
            return;
        }
        for (nint i = 0; i < last; i += Line.Floats)
            Line.At(ref destination, i) = Line.At(ref source, i);
        Line.At(ref destination, last) = Line.At(ref source, last);
    }

    /// <summary>Each frame's greatest finite magnitude over all channels, from <paramref name="start"/> on.</summary>
    [MethodImpl(Hot.Loop)]
    public static void FramePeaks(in ReadOnlySpan2D<float> audio, int start, Span<float> peaks)
    {
        peaks.Clear();
        for (int channel = 0; channel < audio.Height; channel++)
            RaisePeaks(audio.GetRowSpan(channel).Slice(start, peaks.Length), peaks);
    }

    /// <summary>Raises each peak to the magnitude of its sample, where that is greater and finite.</summary>
    [MethodImpl(Hot.Loop)]
    public static void RaisePeaks(ReadOnlySpan<float> samples, Span<float> peaks)
    {
        ReadOnlySpan<Vector<float>> from = MemoryMarshal.Cast<float, Vector<float>>(samples);
        Span<Vector<float>> to = MemoryMarshal.Cast<float, Vector<float>>(peaks);
        for (int i = 0; i < from.Length; i++)
            to[i] = MaxOfPositive(to[i], Vector.Abs(FiniteOrZero(from[i])));
        for (int i = from.Length * Vector<float>.Count; i < samples.Length; i++)
        {
            float magnitude = Math.Abs(samples[i]);
            if (magnitude > peaks[i] && magnitude <= float.MaxValue)
                peaks[i] = magnitude;
        }
    }

    /// <summary>The greatest magnitude; NaN if there is one.</summary>
    [MethodImpl(Hot.Loop)]
    public static float Peak(ReadOnlySpan<float> samples)
    {
        ReadOnlySpan<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(samples);
        Vector<float> peaks = Vector<float>.Zero;
        foreach (Vector<float> vector in vectors)
            peaks = MaxOfPositive(peaks, Vector.Abs(vector));

        int bits = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
            bits = Math.Max(bits, Vector.AsVectorInt32(peaks)[lane]);
        for (int i = vectors.Length * Vector<float>.Count; i < samples.Length; i++)
            bits = Math.Max(bits, BitConverter.SingleToInt32Bits(samples[i]) & int.MaxValue);
        return BitConverter.Int32BitsToSingle(bits);
    }

    /// <summary>Copies samples, with zero in place of NaN and infinity.</summary>
    [MethodImpl(Hot.Loop)]
    public static void CopyFinite(ReadOnlySpan<float> samples, Span<float> destination)
    {
        ReadOnlySpan<Vector<float>> from = MemoryMarshal.Cast<float, Vector<float>>(samples);
        Span<Vector<float>> to = MemoryMarshal.Cast<float, Vector<float>>(destination);
        for (int i = 0; i < from.Length; i++)
            to[i] = FiniteOrZero(from[i]);
        for (int i = from.Length * Vector<float>.Count; i < samples.Length; i++)
            destination[i] = float.IsFinite(samples[i]) ? samples[i] : 0;
    }

    [MethodImpl(Hot.Loop)]
    public static void Multiply(Span<float> samples, ReadOnlySpan<float> gains)
    {
        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(samples);
        ReadOnlySpan<Vector<float>> factors = MemoryMarshal.Cast<float, Vector<float>>(gains);
        for (int i = 0; i < vectors.Length; i++)
            vectors[i] *= factors[i];
        for (int i = vectors.Length * Vector<float>.Count; i < samples.Length; i++)
            samples[i] *= gains[i];
    }

    [MethodImpl(Hot.Loop)]
    public static void Multiply(Span<float> samples, float gain)
    {
        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(samples);
        foreach (ref Vector<float> vector in vectors)
            vector *= gain;
        foreach (ref float sample in samples[(vectors.Length * Vector<float>.Count)..])
            sample *= gain;
    }

    /// <summary>Positive floats sort as their bits do, and an integer maximum is one instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MaxOfPositive(Vector<float> a, Vector<float> b) =>
        Vector.AsVectorSingle(Vector.Max(Vector.AsVectorInt32(a), Vector.AsVectorInt32(b)));

    /// <summary>The base-2 logarithm of a positive number, to about 1e-6. Zero gives -127.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log2(Vector<float> x)
    {
        // x = 2^e m with m between sqrt(1/2) and sqrt(2), where log m = 2 atanh((m - 1) / (m + 1)) converges quickly.
        const int RootHalfBits = 0x3F3504F3;
        Vector<int> bits = Vector.AsVectorInt32(x);
        Vector<int> exponent = (bits - new Vector<int>(RootHalfBits)) & new Vector<int>(-1 << 23);
        Vector<float> m = Vector.AsVectorSingle(bits - exponent);
        Vector<float> s = (m - Vector<float>.One) / (m + Vector<float>.One);
        Vector<float> square = s * s;
        Vector<float> series = square * (1 / 7f) + new Vector<float>(1 / 5f);
        series = series * square + new Vector<float>(1 / 3f);
        series = series * square + Vector<float>.One;
        return Vector.ConvertToSingle(exponent) * (1 / MantissaSteps) + series * s * 2.88539008f;
    }

    /// <summary>Two to the power of a number from -126 to 127, to about 1e-6 of itself. Zero gives exactly 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp2(Vector<float> x)
    {
        // Adding and taking away 1.5 * 2^23 rounds to a whole number, which becomes the exponent; Taylor gives the rest.
        var rounder = new Vector<float>(1.5f * MantissaSteps);
        Vector<float> whole = x + rounder - rounder;
        Vector<float> rest = (x - whole) * 0.693147181f;
        Vector<float> series = rest * (1 / 720f) + new Vector<float>(1 / 120f);
        series = series * rest + new Vector<float>(1 / 24f);
        series = series * rest + new Vector<float>(1 / 6f);
        series = series * rest + new Vector<float>(1 / 2f);
        series = series * rest + Vector<float>.One;
        series = series * rest + Vector<float>.One;
        return series * Vector.AsVectorSingle(Vector.ConvertToInt32((whole + new Vector<float>(127)) * MantissaSteps));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> FiniteOrZero(Vector<float> x) =>
        x & Vector.AsVectorSingle(Vector.LessThan(Vector.Abs(x), new Vector<float>(float.PositiveInfinity)));

    /// <summary>A run of samples that the compiler moves with the widest instructions that the processor has.</summary>
    [StructLayout(LayoutKind.Sequential, Size = Floats * sizeof(float), Pack = sizeof(float))]
    private struct Line
    {
        public const int Floats = 32;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ref Line At(ref float origin, nint offset) =>
            ref Unsafe.As<float, Line>(ref Unsafe.Add(ref origin, offset));
    }
}
