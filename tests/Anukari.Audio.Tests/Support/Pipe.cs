namespace Anukari.Audio.Tests;

/// <summary>A stream in memory that cannot seek.</summary>
internal sealed class Pipe : MemoryStream
{
    public Pipe(params byte[] contents)
    {
        base.Write(contents, 0, contents.Length);
        base.Position = 0;
    }

    public override bool CanSeek => false;

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override long Seek(long offset, SeekOrigin loc) => throw new NotSupportedException();
}
