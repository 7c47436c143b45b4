using System.Runtime.InteropServices;

namespace Anukari.Audio;

/// <summary>Turns blocks of float samples into a file's bytes.</summary>
internal sealed class PcmPacker(PcmLayout layout, bool dither)
{
    private readonly byte[] _bytes = new byte[SoundLimits.BlockFrames * layout.FrameBytes];

    // Seeded, so that the same sound always gives the same file.
    private readonly Random? _noise = dither && layout.SampleBits <= 16 ? new Random(1) : null;

    /// <summary>The bytes are good until the next call.</summary>
    public ReadOnlySpan<byte> Pack(ReadOnlySpan<float> samples)
    {
        Span<byte> bytes = _bytes.AsSpan(0, samples.Length * layout.SampleBytes);
        if (layout.IsInteger)
            PackIntegers(samples, bytes);
        else if (layout.IsFloat)
            PackFloats(samples, bytes);
        else
            Compress(samples, bytes);
        return bytes;
    }

    private void PackIntegers(ReadOnlySpan<float> samples, Span<byte> bytes)
    {
        int size = layout.SampleBytes;
        double fullScale = 1L << (layout.SampleBits - 1);
        int offset = layout.IsUnsigned ? (int)fullScale : 0;
        (int lowest, int toHigher) = layout.IsBigEndian ? (size - 1, -1) : (0, 1);
        for (int i = 0; i < samples.Length; i++)
        {
            int value = Quantize(samples[i], fullScale) + offset;
            for (int place = 0; place < size; place++)
                bytes[i * size + lowest + place * toHigher] = (byte)(value >> (8 * place));
        }
    }

    private int Quantize(float sample, double fullScale)
    {
        double exact = float.IsNaN(sample) ? 0 : sample * fullScale;
        double rounded = Math.Round(exact);

        // Triangular dither. A sample that fits needs none, which keeps silence silent and a copy exact.
        if (_noise is not null && rounded != exact)
            rounded = Math.Round(exact + _noise.NextDouble() - _noise.NextDouble());
        return (int)Math.Clamp(rounded, -fullScale, fullScale - 1);
    }

    private void PackFloats(ReadOnlySpan<float> samples, Span<byte> bytes)
    {
        if (layout.Encoding == SampleEncoding.Float32)
        {
            MemoryMarshal.AsBytes(samples).CopyTo(bytes);
        }
        else
        {
            Span<double> wide = MemoryMarshal.Cast<byte, double>(bytes);
            for (int i = 0; i < samples.Length; i++)
                wide[i] = samples[i];
        }

        ByteOrder.SwapFloatsIfForeign(bytes, layout);
    }

    private void Compress(ReadOnlySpan<float> samples, Span<byte> codes)
    {
        Companding law = Companding.Of(layout.Encoding);
        for (int i = 0; i < samples.Length; i++)
            codes[i] = law.Compress(samples[i]);
    }
}
