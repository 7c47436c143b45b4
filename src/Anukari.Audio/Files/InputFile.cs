namespace Anukari.Audio;

/// <summary>Opens files to read, and puts their names on what goes wrong.</summary>
internal static class InputFile
{
    /// <summary>What messages call data that has no path.</summary>
    public const string StreamName = "The stream";

    public static FileStream Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path))
            throw new IOException($"{path}: it is a folder, not a file.");
        if (!File.Exists(path))
            throw new FileNotFoundException($"{path}: there is no such file.", path);
        return File.OpenRead(path);
    }

    public static InvalidDataException Invalid(string name, InvalidDataException cause) => new($"{name}: {cause.Message}", cause);
}
