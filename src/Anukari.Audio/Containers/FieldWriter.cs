namespace Anukari.Audio;

/// <summary>Builds a header from numbers and four-letter codes, in its byte order.</summary>
internal sealed class FieldWriter(bool isBigEndian)
{
    private readonly List<byte> _bytes = [];

    public int Length => _bytes.Count;

    public FieldWriter Code(string code) => Bytes(System.Text.Encoding.ASCII.GetBytes(code));

    public FieldWriter UInt16(int value) => Integer(value, 2);

    public FieldWriter UInt32(long value) => Integer(value, 4);

    public FieldWriter Int64(long value) => Integer(value, 8);

    public FieldWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }

    /// <summary>A chunk with a 32-bit size, as in RIFF and AIFF.</summary>
    public FieldWriter Chunk(string code, FieldWriter body) => Code(code).UInt32(body.Length).Bytes(body.ToArray());

    public byte[] ToArray() => [.. _bytes];

    private FieldWriter Integer(long value, int bytes)
    {
        for (int i = 0; i < bytes; i++)
            _bytes.Add((byte)(value >> 8 * (isBigEndian ? bytes - 1 - i : i)));
        return this;
    }
}
