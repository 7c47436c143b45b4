namespace Anukari.Presets;

/// <summary>What replacing a file by renaming would lose.</summary>
internal static class ExistingFile
{
    /// <summary>The file that a symbolic link stands for, or the path itself.</summary>
    public static string Follow(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    public static void CopyPermissions(string from, string to)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(from))
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
    }
}
