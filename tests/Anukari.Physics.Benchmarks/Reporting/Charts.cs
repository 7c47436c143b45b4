using ScottPlot;
using ScottPlot.TickGenerators;

namespace Anukari.Physics.Benchmarks;

/// <summary>Draws the manual's charts into a folder, if one was given.</summary>
internal sealed class Charts(string? folder)
{
    private const int Width = 860, Height = 420, FontSize = 15;

    private static readonly Color[] Inks = [Color.FromHex("#2a6fb0"), Color.FromHex("#d9731a")];

    public void DrawSpeeds(IReadOnlyList<(string Case, int Threads, double Ratio)> speeds) => Save("speed.png", plot =>
    {
        Bar[] bars =
        [
            .. speeds.Select((speed, row) => new Bar
            {
                Position = -row,
                Value = speed.Ratio,
                Label = $"  {speed.Ratio:F1}×",
                FillColor = Inks[speed.Threads > 1 ? 1 : 0],
                LineWidth = 0,
                Size = 0.65,
                Orientation = Orientation.Horizontal,
            }),
        ];
        plot.Add.Bars(bars).ValueLabelStyle.FontSize = FontSize;
        plot.Add.VerticalLine(1, width: 1.5f, Colors.Black, LinePattern.Dashed);
        plot.Axes.Left.SetTicks([.. bars.Select(bar => bar.Position)], [.. speeds.Select(speed => speed.Case)]);
        plot.Axes.SetLimits(0, 1.12 * bars.Max(bar => bar.Value), 0.4 - bars.Length, 0.6);
        plot.Grid.YAxisStyle.IsVisible = false;
        plot.XLabel("Times the speed of hand-written C++ on one thread (dashed)", FontSize);
    });

    public void DrawScaling(IReadOnlyList<(string Kind, int Voices, int Objects, double Cost)> costs) =>
        Save("scaling.png", plot => PlotScaling(plot, costs));

    private static void PlotScaling(Plot plot, IReadOnlyList<(string Kind, int Voices, int Objects, double Cost)> costs)
    {
        List<string> kinds = [.. costs.Select(point => point.Kind).Distinct()];
        foreach (var series in costs.GroupBy(point => (point.Kind, point.Voices)))
        {
            var line = plot.Add.Scatter(series.Select(point => new Coordinates(Math.Log10(point.Objects), point.Cost)).ToArray());
            line.LegendText = $"{series.Key.Kind}, {series.Key.Voices} {(series.Key.Voices == 1 ? "voice" : "voices")}";
            line.LinePattern = series.Key.Voices == 1 ? LinePattern.DenselyDashed : LinePattern.Solid;
            line.MarkerShape = series.Key.Voices == 1 ? MarkerShape.OpenCircle : MarkerShape.FilledCircle;
            (line.Color, line.LineWidth, line.MarkerSize) = (Inks[kinds.IndexOf(series.Key.Kind)], 2, 9);
        }

        plot.Axes.Bottom.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new LogMinorTickGenerator(),
            LabelFormatter = exponent => $"{Math.Pow(10, exponent):N0}",
        };
        plot.Axes.SetLimitsY(0, 1.1 * costs.Max(point => point.Cost));
        plot.ShowLegend(Edge.Right);
        (plot.Legend.FontSize, plot.Legend.OutlineWidth, plot.Legend.ShadowColor) = (FontSize, 0, Colors.Transparent);
        plot.XLabel("Objects", FontSize);
        plot.YLabel("ns per object, voice and frame", FontSize);
    }

    private void Save(string name, Action<Plot> draw)
    {
        if (folder is null)
            return;
        using var plot = new Plot();
        draw(plot);
        foreach (IAxis axis in plot.Axes.GetAxes())
            (axis.TickLabelStyle.FontSize, axis.Label.Bold) = (FontSize, false);
        plot.Font.Set("DejaVu Sans");
        plot.SavePng(Path.Combine(Directory.CreateDirectory(folder).FullName, name), Width, Height);
    }
}
