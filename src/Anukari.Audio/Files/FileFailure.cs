namespace Anukari.Audio;

/// <summary>Puts a file's name in front of what went wrong with it, so that the layers below need not know the name.</summary>
internal static class FileFailure
{
    /// <summary>What messages call data that has no path.</summary>
    public const string StreamName = "The stream";

    /// <summary>Null for a failure that is not the file's, such as misuse.</summary>
    public static Exception? Named(string name, Exception cause)
    {
        string message = $"{name}: {cause.Message}";
        return cause switch
        {
            InvalidDataException => new InvalidDataException(message, cause),
            NotSupportedException => new NotSupportedException(message, cause),
            UnauthorizedAccessException => new UnauthorizedAccessException(message, cause),
            DirectoryNotFoundException => new DirectoryNotFoundException(message, cause),
            IOException => new IOException(message, cause),
            _ => null,
        };
    }

    /// <summary>For writing, where .NET reports a file that outgrows its file system as a wrong argument.</summary>
    public static Exception? NamedWhileWriting(string name, Exception cause) => cause is ArgumentOutOfRangeException
        ? new IOException($"{name}: it is larger than its file system allows.", cause)
        : Named(name, cause);
}
