namespace Anukari.Presets.Tests;

/// <summary>One seeded crowd of presets, which several tests share.</summary>
internal static class Mutants
{
    public static IReadOnlyList<Preset> All { get; } = [.. Enumerable.Range(0, Fuzz.Cases(1000)).Select(Of)];

    public static Preset Of(int seed)
    {
        var mutator = new PresetMutator(seed);
        return mutator.Mutate(mutator.Create(), changes: 10 + Math.Abs(seed % 10) * 15);
    }
}
