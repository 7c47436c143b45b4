namespace Anukari.Physics.Benchmarks;

/// <summary>Measurements that need a process in which nothing has yet been compiled, allocated or freed.</summary>
internal static class Probe
{
    public const string Flag = "--probe";

    private static readonly Func<string[], double[]>[] Known =
        [MemorySection.MeasureSynthesizer, IdleSection.MeasureCrowd, IdleSection.MeasureWorkers, StartSection.MeasureStart];

    /// <summary>Runs one of the known measurements in a new copy of this program.</summary>
    public static double[] Ask(Func<string[], double[]> measurement, params object[] arguments)
    {
        string host = Environment.ProcessPath!;
        string[] assembly = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(Probe).Assembly.Location] : [];
        return Tool.Figures(host, [.. assembly, Flag, measurement.Method.Name, .. arguments.Select(argument => $"{argument}")]);
    }

    public static int Answer(string[] request)
    {
        Console.WriteLine(string.Join(' ', Known.Single(measurement => measurement.Method.Name == request[0])(request[1..])));
        return 0;
    }

    /// <summary>The whole process's memory with the garbage gone. The collector's own count would miss the voices.</summary>
    public static long ResidentBytes()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Environment.WorkingSet;
    }
}
