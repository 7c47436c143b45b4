using Anukari.Presets;
using ScottPlot;
using SkiaSharp;

namespace Anukari.Cli;

/// <summary>Lays the three panels out on one image.</summary>
internal static class Picture
{
    public const int Width = 1400, Height = 720;

    private const int NetworkWidth = 460, WaveformHeight = 230;

    public static byte[] Png(string title, Preset preset, Take take)
    {
        PlotFont.Install();
        using var surface = SKSurface.Create(new SKImageInfo(Width, Height));
        Draw(plot => NetworkPanel.Draw(plot, title, preset), new(0, 0, NetworkWidth, Height));
        Draw(plot => SoundPanels.DrawWaveform(plot, take), new(NetworkWidth, 0, Width, WaveformHeight));
        Draw(plot => SoundPanels.DrawSpectrogram(plot, take), new(NetworkWidth, WaveformHeight, Width, Height));
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode();
        return png.ToArray();

        void Draw(Action<Plot> fill, SKRectI area)
        {
            using var plot = new Plot();
            fill(plot);
            using Image panel = plot.GetImage(area.Width, area.Height);
            using SKImage pixels = SKImage.FromEncodedData(panel.GetImageBytes());
            surface.Canvas.DrawImage(pixels, area.Left, area.Top);
        }
    }
}
