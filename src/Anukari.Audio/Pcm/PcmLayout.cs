namespace Anukari.Audio;

/// <summary>How uncompressed frames lie in a file.</summary>
internal sealed record PcmLayout(int Channels, int SampleRate, SampleEncoding Encoding, bool IsBigEndian)
{
    /// <summary>Whether integers are offset so that silence is half their range, as in 8-bit WAV.</summary>
    public bool IsUnsigned { get; init; }

    /// <summary>Integers wider than 32 bits set this, and are read as <see cref="SampleEncoding.Pcm32"/>.</summary>
    public int SampleBytes { get; private init; } = Encoding switch
    {
        SampleEncoding.Pcm16 => 2,
        SampleEncoding.Pcm24 => 3,
        SampleEncoding.Pcm32 or SampleEncoding.Float32 => 4,
        SampleEncoding.Float64 => 8,
        _ => 1,
    };

    public int SampleBits => SampleBytes * 8;

    public int FrameBytes => SampleBytes * Channels;

    public bool IsInteger => Encoding <= SampleEncoding.Pcm32;

    public bool IsFloat => Encoding is SampleEncoding.Float32 or SampleEncoding.Float64;

    /// <summary>Integers that do not fill their bytes stand in the high bits, so only the number of bytes matters.</summary>
    public static PcmLayout OfIntegers(int channels, int sampleRate, long bits, bool isBigEndian)
    {
        if (bits is < 1 or > 64)
            throw new InvalidDataException($"its header gives {bits} bits to a sample; the limits are 1 and 64.");
        int bytes = (int)(bits + 7) / 8;
        SampleEncoding encoding = SampleEncoding.Pcm8 + Math.Min(bytes, 4) - 1;
        return new PcmLayout(channels, sampleRate, encoding, isBigEndian) { SampleBytes = bytes };
    }

    public static SampleEncoding FloatEncoding(long bits) => bits switch
    {
        32 => SampleEncoding.Float32,
        64 => SampleEncoding.Float64,
        _ => throw new InvalidDataException($"its header gives floats of {bits} bits; they have 32 or 64."),
    };
}
