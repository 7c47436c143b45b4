using NLayer;

namespace Anukari.Audio;

/// <summary>One frame of MPEG audio, layer II or III, as NLayer's decoder wants to see it.</summary>
internal sealed class Mp3Frame : IMpegFrame
{
    public const int HeaderBytes = 4;

    private const int MaxBytes = 2881;
    private const int CheckBytes = 2;
    private const uint VersionLayerAndRate = 0x001E_0C00;

    private static readonly int[] SampleRates = [44_100, 48_000, 32_000];
    private static readonly int[] LayerTwoKilobits = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
    private static readonly int[] LayerThreeKilobits = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
    private static readonly int[] LowRateKilobits = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

    private readonly byte[] _body = new byte[MaxBytes];
    private int _bit;

    /// <summary>The first 32 bits. Apart from <see cref="IsHeader"/>, the members need it to be valid.</summary>
    public uint Header { get; set; }

    /// <summary>The bytes after the header.</summary>
    public Span<byte> Body => _body.AsSpan(0, FrameLength - HeaderBytes);

    public int Channels => ChannelMode == MpegChannelMode.Mono ? 1 : 2;

    public MpegVersion Version => (Header >> 19 & 3) switch
    {
        3 => MpegVersion.Version1,
        2 => MpegVersion.Version2,
        _ => MpegVersion.Version25,
    };

    public MpegLayer Layer => (Header >> 17 & 3) == 1 ? MpegLayer.LayerIII : MpegLayer.LayerII;

    public bool HasCrc => (Header >> 16 & 1) == 0;

    public int BitRateIndex => (int)(Header >> 12 & 15);

    public int SampleRateIndex => (int)(Header >> 10 & 3);

    public MpegChannelMode ChannelMode => (MpegChannelMode)(Header >> 6 & 3);

    public int ChannelModeExtension => (int)(Header >> 4 & 3);

    public bool IsCopyrighted => (Header >> 3 & 1) != 0;

    public bool IsCorrupted => false;

    public int SampleRate =>
        SampleRates[SampleRateIndex] / Version switch { MpegVersion.Version1 => 1, MpegVersion.Version2 => 2, _ => 4 };

    public int BitRate => 1000 * (Version != MpegVersion.Version1 ? LowRateKilobits
        : Layer == MpegLayer.LayerIII ? LayerThreeKilobits : LayerTwoKilobits)[BitRateIndex];

    public int SampleCount => Layer == MpegLayer.LayerIII && Version != MpegVersion.Version1 ? 576 : 1152;

    public int FrameLength => SampleCount / 8 * BitRate / SampleRate + (int)(Header >> 9 & 1);

    /// <summary>Eleven bits of sync, then a version, a layer, a bit rate and a sample rate that exist.</summary>
    public static bool IsHeader(uint bits) => bits >> 21 == 0x7FF
        && (bits >> 19 & 3) != 1 && (bits >> 17 & 3) is 1 or 2 && (bits >> 12 & 15) is > 0 and < 15 && (bits >> 10 & 3) != 3;

    /// <summary>Whether two headers agree in all that a stream cannot change.</summary>
    public static bool AreAlike(uint first, uint second) =>
        ((first ^ second) & VersionLayerAndRate) == 0 && (first >> 6 & 3) == 3 == ((second >> 6 & 3) == 3);

    public void Reset() => _bit = HasCrc ? 8 * CheckBytes : 0;

    /// <summary>Returns -1 past the end of the frame.</summary>
    public int ReadBits(int bitCount)
    {
        ReadOnlySpan<byte> body = Body;
        if (_bit + bitCount > 8 * body.Length)
            return -1;
        long bits = 0;
        int end = _bit + bitCount;
        for (int index = _bit / 8; 8 * index < end; index++)
            bits = bits << 8 | body[index];
        _bit = end;
        return (int)(bits >> (-end & 7) & (1L << bitCount) - 1);
    }
}
