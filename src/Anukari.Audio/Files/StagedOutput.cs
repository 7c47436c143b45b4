namespace Anukari.Audio;

/// <summary>A file that is written out of sight and reaches its destination only when it is whole.</summary>
internal sealed class StagedOutput : IDisposable
{
    private readonly Action<FileStream> _deliver;

    private StagedOutput(FileStream file, Action<FileStream> deliver)
    {
        File = file;
        _deliver = deliver;
    }

    /// <summary>Where to write. Another process may write there too, by its name.</summary>
    public FileStream File { get; }

    public static StagedOutput For(Stream destination) => new(TemporaryFile.Create(), file => Copy(file, destination));

    public static StagedOutput For(string path, bool overwrite)
    {
        var named = new FileInfo(path);
        var target = named.LinkTarget is null ? named : new FileInfo(named.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        RequireWritable(target, overwrite || !named.Exists);

        // Devices and pipes must be written to, not replaced.
        // They look like empty files, or links to none, which have nothing to lose.
        if (target.Exists ? target.Length == 0 : named.Exists)
            return new StagedOutput(TemporaryFile.Create(), file => CopyInto(file, path));

        // Beside the target, because only within one file system is a rename atomic.
        string staging = Path.Combine(target.DirectoryName!, $".anukari-{Path.GetRandomFileName()}.part");
        var staged = new FileStream(staging, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        return new StagedOutput(staged, file => Rename(file, target, overwrite));
    }

    public void Commit() => _deliver(File);

    public void Dispose()
    {
        try
        {
            File.Dispose();
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            // Closing writes out the last bytes, which a full disk refuses. They are being thrown away.
        }

        if (System.IO.File.Exists(File.Name))
            System.IO.File.Delete(File.Name);
    }

    private static void RequireWritable(FileInfo target, bool mayReplace)
    {
        if (Directory.Exists(target.FullName))
            throw new IOException("it is a folder, not a file.");
        if (!Directory.Exists(target.DirectoryName))
            throw new DirectoryNotFoundException($"the folder {target.DirectoryName} does not exist.");
        if (!mayReplace)
            throw new IOException("it exists already, and overwriting was not asked for.");
        if (target.Exists && target.IsReadOnly)
            throw new UnauthorizedAccessException("it is read-only.");
    }

    private static void Rename(FileStream staged, FileInfo target, bool overwrite)
    {
        staged.Dispose();
        if (target.Exists && !OperatingSystem.IsWindows())
            System.IO.File.SetUnixFileMode(staged.Name, target.UnixFileMode);
        System.IO.File.Move(staged.Name, target.FullName, overwrite);
    }

    private static void CopyInto(FileStream staged, string path)
    {
        using var destination = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        Copy(staged, destination);
    }

    private static void Copy(FileStream staged, Stream destination)
    {
        staged.Position = 0;
        staged.CopyTo(destination);
        destination.Flush();
    }
}
