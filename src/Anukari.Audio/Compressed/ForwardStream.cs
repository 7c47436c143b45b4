namespace Anukari.Audio;

/// <summary>
/// Hides that a stream can seek. NVorbis then keeps no index of it, so its memory does not grow with its length.
/// </summary>
internal sealed class ForwardStream : Stream
{
    private readonly Stream _source;
    private readonly long _start;

    public ForwardStream(Stream source, long start)
    {
        _source = source;
        _start = source.Position = start;
    }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _source.Position - _start;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) =>
        _source.ReadAtLeast(buffer.AsSpan(offset, count), count, throwOnEndOfStream: false);

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
