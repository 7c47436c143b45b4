using System.Runtime.InteropServices;

namespace Anukari.Audio;

/// <summary>Reads a stream's bytes as float samples.</summary>
internal sealed class PcmUnpacker(PcmLayout layout)
{
    private const float IntegerScale = 1f / (1L << 31);

    private readonly byte[] _bytes = new byte[SoundLimits.BlockFrames * layout.FrameBytes];

    /// <summary>Reads up to a block of whole frames and returns how many.</summary>
    public int Read(Stream stream, Span<float> interleaved)
    {
        int wanted = Math.Min(interleaved.Length * layout.SampleBytes, _bytes.Length);
        int frames = stream.ReadAtLeast(_bytes.AsSpan(0, wanted), wanted, throwOnEndOfStream: false) / layout.FrameBytes;
        Unpack(_bytes.AsSpan(0, frames * layout.FrameBytes), interleaved[..(frames * layout.Channels)]);
        return frames;
    }

    private void Unpack(Span<byte> bytes, Span<float> samples)
    {
        if (layout.IsInteger)
            UnpackIntegers(bytes, samples);
        else if (layout.IsFloat)
            UnpackFloats(bytes, samples);
        else
            Expand(bytes, samples);
    }

    private void UnpackIntegers(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        int size = layout.SampleBytes;
        int usedBytes = Math.Min(size, sizeof(int));
        int offset = layout.IsUnsigned ? int.MinValue : 0;
        (int highest, int toLower) = layout.IsBigEndian ? (0, 1) : (size - 1, -1);
        for (int i = 0; i < samples.Length; i++)
        {
            int value = 0;
            for (int place = 0; place < usedBytes; place++)
                value |= bytes[i * size + highest + place * toLower] << (24 - 8 * place);
            samples[i] = (value ^ offset) * IntegerScale;
        }
    }

    private void UnpackFloats(Span<byte> bytes, Span<float> samples)
    {
        ByteOrder.SwapFloatsIfForeign(bytes, layout);
        if (layout.Encoding == SampleEncoding.Float32)
        {
            MemoryMarshal.Cast<byte, float>(bytes).CopyTo(samples);
            return;
        }

        ReadOnlySpan<double> wide = MemoryMarshal.Cast<byte, double>(bytes);
        for (int i = 0; i < samples.Length; i++)
            samples[i] = (float)wide[i];
    }

    private void Expand(ReadOnlySpan<byte> codes, Span<float> samples)
    {
        Companding law = Companding.Of(layout.Encoding);
        for (int i = 0; i < samples.Length; i++)
            samples[i] = law.Expand(codes[i]);
    }
}
