namespace Anukari.Presets.Tests;

/// <summary>A file under docs that is made from the declarations.</summary>
internal static class GeneratedFile
{
    private const string Switch = "ANUKARI_UPDATE_DOCS";

    public static void AssertCurrent(string name, string text)
    {
        string path = Path.Combine(Prerequisite.RepositoryRoot, "docs", name);
        if (Environment.GetEnvironmentVariable(Switch) == "1")
            File.WriteAllText(path, text);
        Assert.True(
            File.ReadAllText(path).ReplaceLineEndings("\n") == text, $"docs/{name} is stale: run this test with {Switch}=1.");
    }
}
