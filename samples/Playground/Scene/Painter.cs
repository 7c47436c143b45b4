namespace Playground;

/// <summary>Draws a diagram whose nodes have been projected: the links, then the nodes from far to near.</summary>
internal sealed class Painter(ICanvas canvas, Diagram diagram, Selection selection, Linking? linking)
{
    // Of a larger network only an even share is drawn, which looks the same and stays quick.
    private const int MostDrawn = 6000, MostCoils = 90;

    public void Draw(Node? hovered, float pulse)
    {
        IEnumerable<Node> parts = diagram.Bodies.Where(node => node.IsPart && node.Scale > 0);
        foreach (IGrouping<string, Node> shape in parts.GroupBy(node => node.Owner))
            DrawSkin([.. shape.Where((_, i) => i % (1 + diagram.Bodies.Count / MostDrawn) == 0)]);

        int stride = 1 + diagram.Edges.Count / MostDrawn;
        foreach (Edge edge in diagram.Edges.Where((edge, i) => edge.IsVisible && (i % stride == 0 || edge.Link is not null)))
            DrawEdge(edge);

        stride = 1 + 2 * diagram.Nodes.Count / MostDrawn;
        IEnumerable<Node> nodes =
            diagram.Nodes.Where((node, i) => node.Scale > 0 && (i % stride == 0 || node.Form == NodeForm.Badge));
        foreach (Node node in nodes.OrderBy(node => (node.Form == NodeForm.Badge, node.Scale)))
        {
            LinkKind? offer = linking?.KindAt(node);
            if (offer is { } kind)
            {
                canvas.Glow(node.Pixel, node.Radius * 1.8f + 10, Theme.Of(kind).Faded(0.35f + 0.3f * pulse));
                canvas.Arc(node.Pixel, node.Radius + 4, 1.6f, Theme.Of(kind));
            }

            if (node.Form != NodeForm.Midpoint || offer is not null)
                DrawNode(node, isDimmed: linking is not null && offer is null && node != linking.Start);
            if (node == hovered || (IsSelected(node) && !node.IsPart && node.Form != NodeForm.Midpoint))
                canvas.Arc(node.Pixel, node.Radius + 4, 2, node == hovered ? Theme.Ink : Theme.Accent);
        }
    }

    private bool IsSelected(Node node) => selection.Link is null && selection.Id.Length > 0 && node.Owner == selection.Id;

    /// <summary>A tinted outline that makes a shape's bodies read as one object.</summary>
    private void DrawSkin(Node[] bodies)
    {
        Vector2[] outline = Outline.Around(bodies.Select(node => node.Pixel), margin: bodies.Max(node => node.Radius) + 6);
        Color colour = Heated(Theme.Blue, bodies.Average(node => node.Energy));
        canvas.Fill(outline, colour.Faded(0.09f), bodies[bodies.Length / 2].Pixel, colour.Faded(0.09f));
        foreach ((Vector2 from, Vector2 to) in outline.Zip([.. outline[1..], outline[0]]))
            canvas.Line(from, to, 1, IsSelected(bodies[0]) ? Theme.Accent : colour.Faded(0.25f));
    }

    private void DrawNode(Node node, bool isDimmed)
    {
        (Vector2 at, float radius) = (node.Pixel, node.Radius);
        Color colour = Theme.Of(node.Kind).Toward(Theme.Haze, isDimmed ? 0.7f : 0);
        if (node.Form == NodeForm.Badge)
        {
            canvas.Disc(at, radius, colour.Toward(Theme.Night, 0.35f));
            canvas.Disc(at, radius - 1.3f, Theme.Panel.Toward(colour, 0.1f));
            canvas.Icon(node.Kind.Name, at, 19, colour);
            Box label = Box.Around(at + new Vector2(0, radius + 12), 96, 16);
            string name = node.Owner.Length > 0 ? node.Owner : "instrument";
            canvas.Label(name, label, Theme.Small, isDimmed ? Theme.Faint : Theme.Muted, 0.5f);
        }
        else if (node.Form == NodeForm.Block)
        {
            colour = Theme.Muted.Toward(Theme.Haze, isDimmed ? 0.7f : node.IsPart ? 0.4f : 0);
            canvas.Rectangle(Box.Around(at, 2 * radius, 2 * radius), colour.Toward(Theme.Night, 0.3f), radius / 4, colour);
        }
        else
        {
            colour = Heated(colour, node.Energy);
            if (node.Energy > 0.15f)
                canvas.Glow(at, radius * (1.5f + 2 * node.Energy), colour.Faded(0.4f * node.Energy));
            canvas.Disc(at, radius, colour.Toward(Theme.Night, 0.32f), colour.Toward(Theme.Ink, 0.7f), new(-0.33f * radius));
        }
    }

    private void DrawEdge(Edge edge)
    {
        (Vector2 from, Vector2 to) = (edge.From.Pixel, edge.To.Pixel);
        bool isSelected = edge.Link is { } link && (link == selection.Link || (link.Id.Length > 0 && link.Id == selection.Id));
        bool isNearSelection = IsSelected(edge.From) || (IsSelected(edge.To) && !edge.To.IsPart);
        Color colour = isSelected ? Theme.Accent : Theme.Of(edge.Kind);
        if (edge.Kind != LinkKind.Spring)
        {
            float opacity = isSelected || isNearSelection ? 1 : edge.Kind == LinkKind.Modulation ? 0.28f : 0.65f;
            Dashes(from, to, isSelected ? 2.2f : 1.4f, colour.Faded(opacity));
            return;
        }

        bool isScaffold = edge.Link is null && (edge.From.Body is null || edge.To.Body is null);
        colour = Heated(colour, (edge.From.Energy + edge.To.Energy) / 2);
        colour = colour.Faded(isSelected ? 1 : isScaffold ? 0.2f : edge.Link is null ? 0.55f : 0.8f);
        // A shape moves along y, so only those of its springs are seen to stretch.
        Vector3 span = edge.To.Home - edge.From.Home;
        bool stretches = edge.Link is not null || Math.Abs(span.Y) > 0.9f * span.Length();
        if (stretches && diagram.Edges.Count <= MostCoils && Vector2.Distance(from, to) > 24)
            Coil(edge, colour);
        else
            canvas.Line(from, to, isSelected ? 2.4f : 1.2f, colour);
    }

    private static Color Heated(Color colour, float energy) => colour.Toward(Theme.Accent, 3 * energy - 0.3f);

    private void Dashes(Vector2 from, Vector2 to, float width, Color colour)
    {
        int dashes = (int)Math.Clamp(Vector2.Distance(from, to) / 9, 1, 120);
        Vector2 step = (to - from) / dashes;
        for (int dash = 0; dash < dashes; dash++)
            canvas.Line(from + step * dash, from + step * (dash + 0.55f), width, colour);
    }

    /// <summary>Its turns go by its length at rest, so that it is seen to stretch.</summary>
    private void Coil(Edge edge, Color colour)
    {
        Vector2 from = edge.From.Pixel, to = edge.To.Pixel, along = Vector2.Normalize(to - from), across = new(-along.Y, along.X);
        float radius = Math.Clamp(0.6f * Math.Max(edge.From.Radius, edge.To.Radius), 2.5f, 6);
        int turns = (int)Math.Clamp(Vector3.Distance(edge.From.Home, edge.To.Home) / diagram.Size * 44, 3, 14);
        canvas.Curve(
            t =>
            {
                float wound = Math.Clamp((t - 0.14f) / 0.72f, 0, 1), angle = MathF.Tau * turns * wound;
                return Vector2.Lerp(from, to, t) + radius * (across * MathF.Sin(angle) + along * 0.45f * (1 - MathF.Cos(angle)));
            },
            turns * 18, 1.4f, colour);
    }
}
