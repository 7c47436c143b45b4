namespace Anukari.Audio;

/// <summary>A stretch of a stream.</summary>
internal readonly record struct ByteRange(long Start, long Length)
{
    public static ByteRange ToEnd(Stream stream, long start) => new(start, Math.Max(0, stream.Length - start));

    /// <summary>The sound data that a header promises, which the stream must hold.</summary>
    public static ByteRange Promised(Stream stream, long start, long length)
    {
        long held = ToEnd(stream, start).Length;
        if (length < 0 || length > held)
        {
            throw new InvalidDataException(
                $"it is truncated: its header promises {(ulong)length} bytes of sound, and {held} follow.");
        }
        return new ByteRange(start, length);
    }
}
