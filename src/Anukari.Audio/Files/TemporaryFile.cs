namespace Anukari.Audio;

/// <summary>Files in the system's temporary folder, which only their owner can read and which go when they are closed.</summary>
internal static class TemporaryFile
{
    public static FileStream Create() => new(
        Path.GetTempFileName(),
        FileMode.Open,
        FileAccess.ReadWrite,
        FileShare.ReadWrite | FileShare.Delete,
        bufferSize: 4096,
        FileOptions.DeleteOnClose);

    /// <summary>Copies the rest of a stream to a file, for what needs to seek or needs a path.</summary>
    public static FileStream CopyOf(Stream stream)
    {
        FileStream copy = Create();
        try
        {
            stream.CopyTo(copy);
            copy.Flush();
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
