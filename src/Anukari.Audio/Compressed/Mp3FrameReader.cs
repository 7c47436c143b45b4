namespace Anukari.Audio;

/// <summary>Finds the frames of an MP3 among its tags and damage. NLayer's own search never ends on some damaged files.</summary>
internal sealed class Mp3FrameReader(Stream stream)
{
    private const int MaxBytesBeforeFirstFrame = 1 << 20;

    private uint? _firstHeader;

    /// <summary>The frame that <see cref="MoveNext"/> last found.</summary>
    public Mp3Frame Current { get; } = new();

    public bool MoveNext()
    {
        long start = stream.Position;
        uint header = 0;
        for (int next; (next = stream.ReadByte()) >= 0;)
        {
            header = header << 8 | (uint)next;
            long skipped = stream.Position - start - Mp3Frame.HeaderBytes;
            if (Mp3Frame.IsHeader(header) && TryRead(header, isExpectedHere: skipped == 0))
                return true;
            if (_firstHeader is null && skipped > MaxBytesBeforeFirstFrame)
                break;
        }

        return false;
    }

    private bool TryRead(uint header, bool isExpectedHere)
    {
        long bodyStart = stream.Position;
        Current.Header = header;
        bool isWhole = stream.ReadAtLeast(Current.Body, Current.Body.Length, throwOnEndOfStream: false) == Current.Body.Length;
        bool isAlike = Mp3Frame.AreAlike(_firstHeader ?? header, header);

        // Any data may hold the bits of a header by chance, but seldom twice and a frame apart.
        if (isWhole && (isExpectedHere && isAlike || IsFollowedByItsLike(header)))
        {
            if (isAlike)
            {
                _firstHeader ??= header;
                return true;
            }

            if (isExpectedHere)
                throw new InvalidDataException($"its sample rate or its channels change at byte {bodyStart}.");
        }

        stream.Position = bodyStart;
        return false;
    }

    private bool IsFollowedByItsLike(uint header)
    {
        Span<byte> bytes = stackalloc byte[Mp3Frame.HeaderBytes];
        int count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        stream.Position -= count;
        uint next = System.Buffers.Binary.BinaryPrimitives.ReadUInt32BigEndian(bytes);
        return Mp3Frame.IsHeader(next) && Mp3Frame.AreAlike(header, next);
    }
}
