namespace Anukari.Presets.Tests;

/// <summary>The stored format 1 preset that uses every field.</summary>
internal static class Fixture
{
    public static string Json { get; } =
        File.ReadAllText(Path.Combine(Prerequisite.RepositoryRoot, "tests", "Anukari.Presets.Tests", "Json", "format-1.json"));

    public static Preset Preset { get; } = Preset.Parse(Json);
}
