using System.Reflection;
using Raylib_cs;

namespace Playground;

/// <summary>Takes the Inter typeface out of the archive in its package.</summary>
internal static class Typeface
{
    // Latin, Greek, Cyrillic and punctuation.
    private static readonly int[] Letters =
        [.. Enumerable.Range(0x20, 0x160), .. Enumerable.Range(0x390, 0xD0), .. Enumerable.Range(0x2010, 0x18)];

    public static Font Load(TextStyle style)
    {
        // Drawn at twice the size and filtered down, letters keep their shapes and spacing, and suit dense screens too.
        byte[] file = Extract(style.IsBold ? "/Assets/Inter-SemiBold.ttf" : "/Assets/Inter-Medium.ttf");
        Font font = Raylib.LoadFontFromMemory(".ttf", file, 2 * style.Height, Letters, Letters.Length);
        Raylib.SetTextureFilter(font.Texture, TextureFilter.Bilinear);
        return font;
    }

    /// <summary>It holds the index's length, a version, a count, each file's name, offset and size, then the files.</summary>
    private static byte[] Extract(string wanted)
    {
        var package = Assembly.LoadFile(Path.Combine(AppContext.BaseDirectory, "Inter.dll"));
        using var archive = new BinaryReader(package.GetManifestResourceStream("!AvaloniaResources")!);
        int start = sizeof(int) + archive.ReadInt32();
        archive.ReadInt32();
        for (int left = archive.ReadInt32(); left > 0; left--)
        {
            (string name, int offset, int size) = (archive.ReadString(), archive.ReadInt32(), archive.ReadInt32());
            if (name != wanted)
                continue;
            archive.BaseStream.Position = start + offset;
            return archive.ReadBytes(size);
        }

        throw new FileNotFoundException($"Inter.dll does not hold {wanted}.");
    }
}
