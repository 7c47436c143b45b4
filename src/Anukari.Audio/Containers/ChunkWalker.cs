namespace Anukari.Audio;

/// <summary>Steps through the chunks of a WAV, AIFF or CAF file, leaving the stream at the body of each.</summary>
/// <param name="fields">Standing at the first chunk.</param>
/// <param name="isCaf">CAF has 64-bit sizes and no padding; the others have 32-bit sizes and pad to an even length.</param>
internal sealed class ChunkWalker(FieldReader fields, bool isCaf = false)
{
    // Real files have a few dozen. A long run of zeros reads as empty chunks, and must not take long to refuse.
    private const int MaxChunks = 10_000;

    private int _count;

    public string Code { get; private set; } = "";

    public long Start { get; private set; } = fields.Stream.Position;

    /// <summary>What the chunk's header claims, until a caller that knows better sets it.</summary>
    public long Size { get; set; }

    /// <summary>
    /// Moves on. The caller still lacks the chunk <paramref name="wanted"/>, so the end of the file is an error.
    /// </summary>
    public void Next(string wanted)
    {
        Stream stream = fields.Stream;
        int headerBytes = isCaf ? 12 : 8;
        if (Size < 0 || Size > stream.Length - Start - headerBytes || ++_count > MaxChunks)
            throw new InvalidDataException($"it is truncated or damaged: no '{wanted}' chunk was found by byte {Start}.");

        long next = Start + Size;
        stream.Position = next;

        // Some programs leave the padding out.
        if (!isCaf && Size % 2 == 1 && fields.Code() is not ("fmt " or "data" or "COMM" or "SSND" or "LIST"))
            next++;
        stream.Position = next;
        Code = fields.Code();
        Size = isCaf ? fields.Int64() : fields.UInt32();
        Start = stream.Position;
    }

    public void RequireSize(int least)
    {
        if (Size < least)
            throw new InvalidDataException($"its '{Code}' chunk at byte {Start} has {Size} bytes; it needs {least}.");
    }
}
