namespace Anukari.Presets;

/// <summary>
/// A preset of the Anukari plugin, read from an .ank file. Its structure and spring physics carry over; the timbre may
/// differ. Immutable, so any thread may use it.
/// </summary>
public sealed class PluginPreset
{
    private PluginPreset(Preset preset, IReadOnlyList<string> warnings) => (Preset, Warnings) = (preset, warnings);

    /// <summary>The instrument, which is valid.</summary>
    public Preset Preset { get; }

    /// <summary>A sentence for each thing in the file that was left out or changed, unknown fields included.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads an .ank file, and names the preset after it. Any thread but the audio thread.</summary>
    /// <exception cref="PresetException">The file is damaged, of another kind, or past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static PluginPreset Load(string path) =>
        PresetFile.Read(path, bytes => Import(bytes.Span, Path.GetFileNameWithoutExtension(path)));

    /// <summary>Reads the content of an .ank file. Any thread but the audio thread.</summary>
    /// <exception cref="PresetException">It is damaged, of another kind, or past a limit.</exception>
    public static PluginPreset Parse(ReadOnlySpan<byte> bytes) => Import(bytes, "");

    private static PluginPreset Import(ReadOnlySpan<byte> bytes, string name)
    {
        var file = new AnkFile(bytes);
        Preset preset = AnkModel.Read(file) with { Name = name };
        preset.Validate();
        return new(preset, file.Warnings());
    }
}
