namespace Anukari.Audio;

/// <summary>The header of a Core Audio Format file.</summary>
internal static class CafContainer
{
    private const int FloatFlag = 1;
    private const int LittleEndianFlag = 2;
    private const int DescriptionBytes = 32;
    private const int EditCountBytes = 4;
    private const long UnknownSize = -1;

    /// <summary>Finds the samples. Null where they are compressed.</summary>
    public static PcmDecoder? Open(Stream stream)
    {
        var fields = new FieldReader(stream, isBigEndian: true);
        fields.Skip(8);
        var chunks = new ChunkWalker(fields, isCaf: true);
        Find(chunks, "desc");
        chunks.RequireSize(DescriptionBytes);
        PcmLayout? layout = ReadLayout(fields);

        Find(chunks, "data");
        long start = chunks.Start + EditCountBytes;
        ByteRange data = chunks.Size == UnknownSize
            ? ByteRange.ToEnd(stream, start)
            : ByteRange.Promised(stream, start, chunks.Size - EditCountBytes);
        return layout is null ? null : new PcmDecoder(stream, layout, data);
    }

    /// <summary>Has the same length for any size of data, so that it can be written again in place.</summary>
    public static byte[] Header(PcmLayout layout, long dataBytes) => new FieldWriter(isBigEndian: true)
        .Code("caff").UInt16(1).UInt16(0)
        .Code("desc").Int64(DescriptionBytes)
        .Int64(BitConverter.DoubleToInt64Bits(layout.SampleRate))
        .Code(layout.Encoding switch { SampleEncoding.MuLaw => "ulaw", SampleEncoding.ALaw => "alaw", _ => "lpcm" })
        .UInt32(layout.IsFloat ? FloatFlag : 0)
        .UInt32(layout.FrameBytes).UInt32(1).UInt32(layout.Channels).UInt32(layout.SampleBits)
        .Code("data").Int64(EditCountBytes + dataBytes).UInt32(0)
        .ToArray();

    private static void Find(ChunkWalker chunks, string code)
    {
        while (chunks.Code != code)
            chunks.Next(wanted: code);
    }

    private static PcmLayout? ReadLayout(FieldReader fields)
    {
        int rate = SoundLimits.SampleRateFromHeader(BitConverter.Int64BitsToDouble(fields.Int64()));
        string code = fields.Code();
        long flags = fields.UInt32();
        long packetBytes = fields.UInt32();
        fields.Skip(4);
        int channels = SoundLimits.ChannelsFromHeader(fields.UInt32());
        long bits = fields.UInt32();
        bool isBigEndian = (flags & LittleEndianFlag) == 0;
        return code switch
        {
            "lpcm" when (flags & FloatFlag) != 0 => new PcmLayout(channels, rate, PcmLayout.FloatEncoding(bits), isBigEndian),
            "lpcm" => PcmLayout.OfIntegers(channels, rate, Math.Max(bits, packetBytes / channels * 8), isBigEndian),
            "ulaw" => new PcmLayout(channels, rate, SampleEncoding.MuLaw, isBigEndian),
            "alaw" => new PcmLayout(channels, rate, SampleEncoding.ALaw, isBigEndian),
            "alac" or "aac " or "aach" or "aacl" or "aacp" or "ima4" or "flac" or "opus" or ".mp3" or ".mp2" or "ilbc" or "samr"
                or "MAC3" or "MAC6" or "QDM2" or "agsm" or "ac-3" => null,
            _ => throw new InvalidDataException($"its header gives the format '{code}', which is not a known encoding."),
        };
    }
}
