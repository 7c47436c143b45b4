namespace Anukari.Audio;

/// <summary>The header of a WAV, RF64 or RIFX file.</summary>
internal static class WavContainer
{
    private const int IntegerTag = 1;
    private const int FloatTag = 3;
    private const int ALawTag = 6;
    private const int MuLawTag = 7;
    private const int ExtensibleTag = 0xFFFE;
    private const long UnknownSize = uint.MaxValue;

    /// <summary>Finds the samples. Null where they are compressed.</summary>
    public static PcmDecoder? Open(Stream stream, SoundFormat format)
    {
        var fields = new FieldReader(stream, isBigEndian: format == SoundFormat.Rifx);
        fields.Skip(4);
        long fileEnd = fields.UInt32() + stream.Position;
        fields.Skip(4);

        PcmLayout? layout = null;
        ByteRange? data = null;
        long longDataSize = 0;
        var chunks = new ChunkWalker(fields);
        while (layout is null || data is null)
        {
            chunks.Next(wanted: layout is null ? "fmt " : "data");
            if (chunks.Code == "ds64")
            {
                chunks.RequireSize(16);
                fields.Skip(8);
                longDataSize = fields.Int64();
            }
            else if (chunks.Code == "data")
            {
                data = longDataSize != 0
                    ? ByteRange.Promised(stream, chunks.Start, longDataSize)
                    : FindData(stream, chunks, fileEnd);
                chunks.Size = data.Value.Length;
            }
            else if (chunks.Code == "fmt " && (layout = ReadLayout(fields, chunks)) is null)
            {
                return null;
            }
        }

        return new PcmDecoder(stream, layout, data.Value);
    }

    /// <summary>Has the same length for any size of data, so that it can be written again in place.</summary>
    public static byte[] Header(SoundFormat format, PcmLayout layout, long dataBytes)
    {
        bool isBigEndian = layout.IsBigEndian;
        long frames = dataBytes / layout.FrameBytes;
        FieldWriter description = new FieldWriter(isBigEndian).Chunk("fmt ", Describe(layout));
        if (!layout.IsInteger)
            description.Chunk("fact", new FieldWriter(isBigEndian).UInt32(Math.Min(frames, UnknownSize)));

        // A WAV keeps room for RF64's sizes in a chunk that readers skip.
        const int LongSizesBytes = 28;
        long fileSize = 4 + (8 + LongSizesBytes) + description.Length + 8 + dataBytes + dataBytes % 2;
        bool isLong = format == SoundFormat.Rf64 || (format == SoundFormat.Wav && fileSize >= UnknownSize);
        FieldWriter longSizes = isLong
            ? new FieldWriter(isBigEndian).Int64(fileSize).Int64(dataBytes).Int64(frames).UInt32(0)
            : new FieldWriter(isBigEndian).Bytes(new byte[LongSizesBytes]);

        return new FieldWriter(isBigEndian)
            .Code(isLong ? "RF64" : isBigEndian ? "RIFX" : "RIFF").UInt32(isLong ? UnknownSize : fileSize).Code("WAVE")
            .Chunk(isLong ? "ds64" : "JUNK", longSizes)
            .Bytes(description.ToArray())
            .Code("data").UInt32(isLong ? UnknownSize : dataBytes)
            .ToArray();
    }

    private static ByteRange FindData(Stream stream, ChunkWalker chunk, long fileEnd)
    {
        // Programs that write to a pipe, or that stop short, leave a size of 0, or one at or just under 2 or 4 GB.
        ByteRange rest = ByteRange.ToEnd(stream, chunk.Start);
        bool isPlaceholder = chunk.Size == 0
            ? fileEnd <= chunk.Start || fileEnd > stream.Length
            : chunk.Size == UnknownSize || (chunk.Size > rest.Length && chunk.Size is >= 0x7FFF_0000 and <= 0x8000_0000);
        return isPlaceholder ? rest : ByteRange.Promised(stream, chunk.Start, chunk.Size);
    }

    private static PcmLayout? ReadLayout(FieldReader fields, ChunkWalker chunk)
    {
        chunk.RequireSize(16);
        int tag = fields.UInt16();
        int channels = SoundLimits.ChannelsFromHeader(fields.UInt16());
        int rate = SoundLimits.SampleRateFromHeader(fields.UInt32());
        fields.Skip(4);
        int frameBytes = fields.UInt16();
        int bits = fields.UInt16();
        if (tag == ExtensibleTag)
        {
            chunk.RequireSize(40);
            fields.Skip(8);

            // The tag is the first field of a GUID. In RIFX, some programs swap all of that field and some only its first half.
            tag = fields.UInt16() | fields.UInt16();
        }

        // Samples may stand in wider slots than they need.
        if (tag == IntegerTag && bits > 0 && frameBytes % channels == 0 && frameBytes / channels <= sizeof(long))
            bits = Math.Max(bits, frameBytes / channels * 8);

        return tag switch
        {
            IntegerTag => PcmLayout.OfIntegers(channels, rate, bits, fields.IsBigEndian) with { IsUnsigned = bits <= 8 },
            FloatTag => new PcmLayout(channels, rate, PcmLayout.FloatEncoding(bits), fields.IsBigEndian),
            ALawTag => new PcmLayout(channels, rate, SampleEncoding.ALaw, fields.IsBigEndian),
            MuLawTag => new PcmLayout(channels, rate, SampleEncoding.MuLaw, fields.IsBigEndian),

            // Microsoft and IMA ADPCM, GSM, MP2 and MP3.
            0x02 or 0x11 or 0x31 or 0x50 or 0x55 => null,
            _ => throw new InvalidDataException($"its header gives the format tag 0x{tag:X4}, which is not a known encoding."),
        };
    }

    private static FieldWriter Describe(PcmLayout layout)
    {
        int lawTag = layout.Encoding == SampleEncoding.ALaw ? ALawTag : MuLawTag;
        int tag = layout.IsInteger ? IntegerTag : layout.IsFloat ? FloatTag : lawTag;

        // The plain form is read by more programs, so the extensible one is kept for where speakers must be named.
        bool isExtensible = layout.Channels > 2 && !layout.IsBigEndian;
        FieldWriter fields = new FieldWriter(layout.IsBigEndian)
            .UInt16(isExtensible ? ExtensibleTag : tag).UInt16(layout.Channels).UInt32(layout.SampleRate)
            .UInt32((long)layout.SampleRate * layout.FrameBytes).UInt16(layout.FrameBytes).UInt16(layout.SampleBits);
        if (!isExtensible)
            return layout.IsInteger ? fields : fields.UInt16(0);

        int speakers = layout.Channels switch { 4 => 0x33, 6 => 0x3F, 8 => 0x63F, _ => 0 };
        ReadOnlySpan<byte> restOfGuid = [0x00, 0x00, 0x10, 0x00, 0x80, 0x00, 0x00, 0xAA, 0x00, 0x38, 0x9B, 0x71];
        return fields.UInt16(22).UInt16(layout.SampleBits).UInt32(speakers).UInt32(tag).Bytes(restOfGuid);
    }
}
