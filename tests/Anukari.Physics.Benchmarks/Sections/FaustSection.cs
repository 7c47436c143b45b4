namespace Anukari.Physics.Benchmarks;

/// <summary>One string, as Faust compiles it and as we play it.</summary>
internal static class FaustSection
{
    private const int FaustBlocks = 4000;

    public static void Run()
    {
        if (!Tool.IsInstalled("faust", "this section") || !Tool.IsInstalled("g++", "this section"))
            return;
        using var scratch = new Scratch();
        string sources = Path.Combine(AppContext.BaseDirectory, "Peers");
        Tool.Run("faust", "-double", Path.Combine(sources, "string.dsp"), "-o", scratch["string.hpp"]);
        Tool.Run(
            "g++", "-Ofast", "-march=native", "-I", scratch.Folder, Path.Combine(sources, "faust.cpp"), "-o", scratch["faust"]);

        Network network = Grid.String();
        using Chord one = new(network.ToPreset(), 1), sixteen = new(network.ToPreset(), 16);
        double[] times = Rounds.Best(
            () => Tool.Figures(scratch["faust"], $"{Block.Frames}", $"{FaustBlocks}")[0], one.TimeRound, sixteen.TimeRound);

        var table = new Table(
            $"Nanoseconds per object, voice and frame, for {network.Objects} objects in doubles.", "Engine", "Axes", "Cost");
        table.Row("Faust mi.lib", "1", $"{Rounds.PerObject(times[0], network.Objects):F2}");
        table.Row("Anukari, 1 voice", "3", $"{Rounds.PerObject(times[1], network.Objects):F2}");
        table.Row("Anukari, 16 voices", "3", $"{Rounds.PerObject(times[2], 16 * network.Objects):F2}");
    }
}
