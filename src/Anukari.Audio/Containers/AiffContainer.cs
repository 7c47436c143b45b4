namespace Anukari.Audio;

/// <summary>The header of an AIFF or AIFF-C file.</summary>
internal static class AiffContainer
{
    private const int SoundPreambleBytes = 8;
    private const int ExponentBias = 16383;
    private const long AifcVersion = 0xA280_5140;

    /// <summary>Finds the samples. Null where they are compressed.</summary>
    public static PcmDecoder? Open(Stream stream, SoundFormat format)
    {
        var fields = new FieldReader(stream, isBigEndian: true);
        fields.Skip(12);

        PcmLayout? layout = null;
        ByteRange? data = null;
        var chunks = new ChunkWalker(fields);
        while (layout is null || data is null)
        {
            chunks.Next(wanted: layout is null ? "COMM" : "SSND");
            if (chunks.Code == "SSND")
            {
                data = FindData(fields, chunks);
            }
            else if (chunks.Code == "COMM")
            {
                layout = ReadLayout(fields, chunks, format, out long frames);
                if (layout is null)
                    return null;

                // A file with no frames needs no sound chunk.
                if (frames == 0 && stream.Length - chunks.Start - chunks.Size < 8)
                    data ??= new ByteRange(0, 0);
            }
        }

        return new PcmDecoder(stream, layout, data.Value);
    }

    /// <summary>Has the same length for any size of data, so that it can be written again in place.</summary>
    public static byte[] Header(SoundFormat format, PcmLayout layout, long dataBytes)
    {
        int exponent = int.Log2(layout.SampleRate);
        FieldWriter common = new FieldWriter(isBigEndian: true)
            .UInt16(layout.Channels).UInt32(dataBytes / layout.FrameBytes).UInt16(layout.SampleBits)
            .UInt16(ExponentBias + exponent).Int64((long)layout.SampleRate << (63 - exponent));

        var form = new FieldWriter(isBigEndian: true);
        if (format == SoundFormat.Aiff && layout.IsInteger)
        {
            form.Code("AIFF");
        }
        else
        {
            form.Code("AIFC").Chunk("FVER", new FieldWriter(isBigEndian: true).UInt32(AifcVersion));
            const int EmptyName = 0;
            common.Code(CompressionCode(layout.Encoding)).UInt16(EmptyName);
        }

        form.Chunk("COMM", common).Code("SSND").UInt32(SoundPreambleBytes + dataBytes).Bytes(new byte[SoundPreambleBytes]);
        return new FieldWriter(isBigEndian: true)
            .Code("FORM").UInt32(form.Length + dataBytes + dataBytes % 2).Bytes(form.ToArray())
            .ToArray();
    }

    private static ByteRange FindData(FieldReader fields, ChunkWalker chunk)
    {
        long offset = SoundPreambleBytes + fields.UInt32();

        // Programs that write to a pipe leave a size of 0, or one a little under 2 GB.
        long rest = fields.Stream.Length - chunk.Start;
        if (chunk.Size == 0 || (chunk.Size > rest && chunk.Size is >= 0x7EFF_0000 and <= 0x7F00_0008))
            chunk.Size = rest;
        if (offset > chunk.Size)
            throw new InvalidDataException($"its sound starts {offset} bytes into an 'SSND' chunk that has only {chunk.Size}.");
        return ByteRange.Promised(fields.Stream, chunk.Start + offset, chunk.Size - offset);
    }

    private static PcmLayout? ReadLayout(FieldReader fields, ChunkWalker chunk, SoundFormat format, out long frames)
    {
        chunk.RequireSize(18);
        int channels = SoundLimits.ChannelsFromHeader(fields.UInt16());
        frames = fields.UInt32();
        int bits = fields.UInt16();
        int rate = SoundLimits.SampleRateFromHeader(ReadExtendedFloat(fields));
        string code = format == SoundFormat.Aifc && chunk.Size >= 22 ? fields.Code() : "NONE";
        return code.ToUpperInvariant() switch
        {
            "NONE" or "TWOS" => PcmLayout.OfIntegers(channels, rate, bits, isBigEndian: true),
            "SOWT" => PcmLayout.OfIntegers(channels, rate, bits, isBigEndian: false),
            "RAW " => PcmLayout.OfIntegers(channels, rate, bits, isBigEndian: true) with { IsUnsigned = true },
            "IN24" or "42NI" => new PcmLayout(channels, rate, SampleEncoding.Pcm24, IsBigEndian: code != "42ni"),
            "IN32" or "23NI" => new PcmLayout(channels, rate, SampleEncoding.Pcm32, IsBigEndian: code != "23ni"),
            "FL32" => new PcmLayout(channels, rate, SampleEncoding.Float32, IsBigEndian: true),
            "FL64" => new PcmLayout(channels, rate, SampleEncoding.Float64, IsBigEndian: true),
            "ULAW" => new PcmLayout(channels, rate, SampleEncoding.MuLaw, IsBigEndian: true),
            "ALAW" => new PcmLayout(channels, rate, SampleEncoding.ALaw, IsBigEndian: true),
            "IMA4" or "MAC3" or "MAC6" or "GSM " or "G722" or "QDMC" or "QDM2" or "QCLP" => null,
            _ => throw new InvalidDataException($"its header gives the compression '{code}', which is not a known encoding."),
        };
    }

    // 80 bits: a sign, 15 bits of exponent, and 64 of mantissa with the point after the first.
    private static double ReadExtendedFloat(FieldReader fields)
    {
        int signAndExponent = fields.UInt16();
        double magnitude = Math.ScaleB((ulong)fields.Int64(), (signAndExponent & 0x7FFF) - ExponentBias - 63);
        return signAndExponent >= 0x8000 ? -magnitude : magnitude;
    }

    private static string CompressionCode(SampleEncoding encoding) => encoding switch
    {
        SampleEncoding.Float32 => "fl32",
        SampleEncoding.Float64 => "fl64",
        SampleEncoding.MuLaw => "ulaw",
        SampleEncoding.ALaw => "alaw",
        _ => "NONE",
    };
}
