using System.Reflection;
using ScottPlot;
using SkiaSharp;

namespace Anukari.Cli;

/// <summary>Sets all of ScottPlot's text in Inter, so that plots look alike everywhere and need no installed font.</summary>
internal sealed class PlotFont : IFontResolver
{
    private static readonly Lazy<PlotFont> Installed = new(() =>
    {
        var font = new PlotFont();
        Fonts.FontResolvers.Insert(0, font);
        return font;
    });

    private readonly SKTypeface _regular = SKTypeface.FromData(SKData.CreateCopy(Unpack("Inter-Regular.ttf")));

    public static void Install() => _ = Installed.Value;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => _regular;

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => _regular;

    // The archive is the index's length, a version, a count, that many names with offsets and sizes, and then the files.
    private static byte[] Unpack(string file)
    {
        using var package = new BinaryReader(typeof(PlotFont).Assembly.GetManifestResourceStream("Fonts.dll")!);
        Assembly fonts = Assembly.Load(package.ReadBytes((int)package.BaseStream.Length));
        using var archive = new BinaryReader(fonts.GetManifestResourceStream("!AvaloniaResources")!);
        (int indexLength, _, int count) = (archive.ReadInt32(), archive.ReadInt32(), archive.ReadInt32());
        (_, int offset, int size) = Enumerable.Range(0, count)
            .Select(_ => (Name: archive.ReadString(), archive.ReadInt32(), archive.ReadInt32()))
            .First(entry => entry.Name.EndsWith(file, StringComparison.Ordinal));
        archive.BaseStream.Position = sizeof(int) + indexLength + offset;
        return archive.ReadBytes(size);
    }
}
