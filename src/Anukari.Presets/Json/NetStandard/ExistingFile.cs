namespace Anukari.Presets;

/// <summary>.NET Standard knows neither symbolic links nor file modes, so there a save replaces both.</summary>
internal static class ExistingFile
{
    public static string Follow(string path) => path;

    public static void CopyPermissions(string from, string to) => _ = (from, to);
}
