using System.Runtime.Intrinsics.X86;

namespace Anukari.Physics.Benchmarks;

/// <summary>The plugin's published solver in C++: one voice at a time, and nothing but the physics.</summary>
internal sealed class Baseline
{
    private const int ObjectStepsPerRound = 30_000_000;

    private readonly Scratch _scratch;

    private Baseline(Scratch scratch) => _scratch = scratch;

    /// <summary>Returns null where there is no compiler.</summary>
    public static Baseline? Build(Scratch scratch)
    {
        if (!Tool.IsInstalled("g++", "the C++ baseline"))
            return null;
        string[] vectors = Avx2.IsSupported ? ["-mavx2", "-mfma"] : [];
        Tool.Run("g++", [
            "-O3", "-std=c++17", "-fno-math-errno", "-fno-strict-aliasing", .. vectors,
            Path.Combine(AppContext.BaseDirectory, "Peers", "baseline.cpp"), "-o", scratch["baseline"]]);
        return new Baseline(scratch);
    }

    /// <summary>Nanoseconds per object and step.</summary>
    public (double Scalar, double Vector) TimeRound(Network network)
    {
        string path = _scratch[$"{network.Name}-{network.Objects}.txt"];
        if (!File.Exists(path))
            File.WriteAllLines(path, network.ToBaselineLines());
        double[] perStep = Tool.Figures(_scratch["baseline"], path, $"{ObjectStepsPerRound / network.Objects}");
        return (perStep[0] / network.Objects, perStep[1] / network.Objects);
    }
}
