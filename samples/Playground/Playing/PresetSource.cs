namespace Playground;

/// <summary>Where instruments come from.</summary>
internal static class PresetSource
{
    public const string Welcome = "gong";

    public static Preset Blank { get; } = new() { Name = "Untitled", Release = 1 };

    /// <summary>By category, as the menu lists them.</summary>
    public static IReadOnlyList<Preset> Factory => field ??=
        [.. FactoryPresets.Names.Select(FactoryPresets.Load).OrderBy(preset => preset.Category, StringComparer.Ordinal)];

    /// <summary>Loads a file or a factory preset, and tells what of a plugin's preset could not be carried over.</summary>
    public static Preset Load(string name, out IReadOnlyList<string> losses)
    {
        losses = [];
        if (!Path.GetExtension(name).Equals(".ank", StringComparison.OrdinalIgnoreCase))
            return File.Exists(name) || Path.HasExtension(name) ? Preset.Load(name) : FactoryPresets.Load(name);
        var imported = PluginPreset.Load(name);
        losses = imported.Warnings;
        return imported.Preset;
    }

    /// <summary>Whether an exception tells of a bad file or edit, and not of a fault in the program.</summary>
    public static bool IsRefusal(Exception error) => error is PresetException or IOException or UnauthorizedAccessException;
}
