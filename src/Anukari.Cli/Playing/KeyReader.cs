using System.Collections.Concurrent;

namespace Anukari.Cli;

/// <summary>The keys typed at the terminal, or the characters of standard input where that is a file or a pipe.</summary>
internal static class KeyReader
{
    /// <summary>Reads on a thread of its own, because a read cannot be cancelled.</summary>
    public static BlockingCollection<char> Start()
    {
        var keys = new BlockingCollection<char>(boundedCapacity: 64);
        new Thread(() => Read(keys)) { Name = "Anukari keyboard", IsBackground = true }.Start();
        return keys;
    }

    private static void Read(BlockingCollection<char> keys)
    {
        try
        {
            while ((Console.IsInputRedirected ? Console.In.Read() : Console.ReadKey(intercept: true).KeyChar) is >= 0 and int key)
                keys.Add((char)key);
        }
        catch (Exception failure) when (failure is IOException or InvalidOperationException or UnauthorizedAccessException)
        {
            // A terminal that has been closed has no more keys, like a file at its end.
        }
        keys.CompleteAdding();
    }
}
