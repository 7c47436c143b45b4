namespace Anukari.Physics.Benchmarks;

/// <summary>Rivals take turns, so that they meet the same machine, and each one's best round counts.</summary>
internal static class Rounds
{
    private const int Count = 4;

    public static double[] Best(params Func<double>[] rivals)
    {
        double[][] rounds = [.. Enumerable.Range(0, Count).Select(_ => Array.ConvertAll(rivals, rival => rival()))];
        return [.. rivals.Select((_, rival) => rounds.Min(round => round[rival]))];
    }

    /// <summary>Seconds for a block, as nanoseconds for each frame of so many objects, those of every voice counted.</summary>
    public static double PerObject(double blockSeconds, int objects) => blockSeconds * 1e9 / Block.Frames / objects;
}
