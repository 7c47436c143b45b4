using Anukari.Presets;
using ScottPlot;

namespace Anukari.Cli;

/// <summary>Draws a network as it is placed, seen from a little above and to the right, with y upward.</summary>
internal static class NetworkPanel
{
    private const double Turn = 0.45, Tilt = 0.4;
    private const int LongestTitle = 40;

    public static void Draw(Plot plot, string title, Preset preset)
    {
        Preset network = preset.Expand();
        Dictionary<string, Coordinates> points = network.Bodies.Select(body => (body.Id, Project(body.Position)))
            .Concat(network.Anchors.Select(anchor => (anchor.Id, Project(anchor.Position)))).ToDictionary();
        float dot = (float)Math.Clamp(60 / Math.Sqrt(points.Count), 1.5, 8);

        Links("spring", "#A9B4C0", network.Springs.Select(spring => (spring.From, spring.To)));
        Links("contact", "#C2185B", network.Contacts.Select(contact => (contact.From, contact.To)));
        Marks("anchor", Color.FromHex("#555555"), MarkerShape.FilledSquare, dot, network.Anchors.Select(anchor => anchor.Id));
        Marks("body", Color.FromHex("#1F5FA8"), MarkerShape.FilledCircle, dot, network.Bodies.Select(body => body.Id));
        Marks("excited", Color.FromHex("#E8590C"), MarkerShape.OpenDiamond, 14, network.Exciters.SelectMany(one => one.Bodies));
        Marks("heard", Color.FromHex("#2B8A3E"), MarkerShape.OpenCircle, 19, network.Microphones.SelectMany(one => one.Bodies));

        string name = Terminal.Printable(title).ReplaceLineEndings(" ");
        plot.Title($"{(name.Length > LongestTitle ? $"{name[..LongestTitle]}…" : name)}\n"
            + $"{Wording.Count(network.Bodies.Count, "body", "bodies")}, {Wording.Count(network.Springs.Count, "spring")}");
        plot.Layout.Fixed(new PixelPadding(10, 10, 70, 60));
        plot.Axes.Left.IsVisible = plot.Axes.Right.IsVisible = plot.Axes.Bottom.IsVisible = plot.Axes.Top.IsVisible = false;
        plot.HideGrid();
        plot.Axes.Margins(0.12, 0.12);
        plot.Axes.SquareUnits();
        plot.ShowLegend(Edge.Bottom);
        plot.Legend.ShadowColor = plot.Legend.OutlineColor = Colors.Transparent;

        void Links(string label, string colour, IEnumerable<(string From, string To)> links)
        {
            // A point that is not a number lifts the pen.
            Coordinates[] path = [.. links.SelectMany(link => new[] { points[link.From], points[link.To], Coordinates.NaN })];
            if (path.Length > 0)
                plot.Add.ScatterLine(path, Color.FromHex(colour)).LegendText = label;
        }

        void Marks(string label, Color colour, MarkerShape shape, float size, IEnumerable<string> ids)
        {
            Coordinates[] places = [.. ids.Distinct().Select(id => points[id])];
            if (places.Length == 0)
                return;
            var marks = plot.Add.ScatterPoints(places, colour);
            (marks.LegendText, marks.MarkerShape, marks.MarkerSize, marks.MarkerLineWidth) = (label, shape, size, 1.5f);
        }
    }

    private static Coordinates Project(Vector3D point)
    {
        double nearness = point.X * Math.Sin(Turn) + point.Z * Math.Cos(Turn);
        return new(point.X * Math.Cos(Turn) - point.Z * Math.Sin(Turn), point.Y * Math.Cos(Tilt) - nearness * Math.Sin(Tilt));
    }
}
