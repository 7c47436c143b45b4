using System.Text;

namespace Anukari.Audio;

/// <summary>Reads the numbers and four-letter codes of a header, in its byte order.</summary>
internal sealed class FieldReader(Stream stream, bool isBigEndian)
{
    private readonly byte[] _field = new byte[sizeof(long)];

    public Stream Stream => stream;

    public bool IsBigEndian => isBigEndian;

    public string Code() => Encoding.Latin1.GetString(Take(4));

    public int UInt16() => (int)Integer(2);

    public long UInt32() => Integer(4);

    public long Int64() => Integer(8);

    public void Skip(int bytes) => stream.Position += bytes;

    private long Integer(int bytes)
    {
        ReadOnlySpan<byte> field = Take(bytes);
        long value = 0;
        for (int i = 0; i < bytes; i++)
            value = value << 8 | field[isBigEndian ? i : bytes - 1 - i];
        return value;
    }

    private ReadOnlySpan<byte> Take(int bytes)
    {
        Span<byte> field = _field.AsSpan(0, bytes);
        if (stream.ReadAtLeast(field, bytes, throwOnEndOfStream: false) < bytes)
            throw new InvalidDataException($"it is truncated: it ends at byte {stream.Length}, inside its header.");
        return field;
    }
}
