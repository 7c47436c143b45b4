namespace Playground;

/// <summary>A preset as nodes and edges.</summary>
internal sealed class Diagram
{
    private readonly Dictionary<string, Node> _byId = [];

    public Diagram(Preset preset, Dictionary<string, Vector3> badgePlaces)
    {
        Preset = preset;
        Preset expanded = preset.Expand();
        Bodies = [.. expanded.Bodies.Select(body => AddPoint(body, body.Position))];
        Vector3[] points = [.. Bodies.Concat(expanded.Anchors.Select(a => AddPoint(a, a.Position))).Select(node => node.Home)];
        Low = points.DefaultIfEmpty().Aggregate(Vector3.Min);
        High = points.DefaultIfEmpty().Aggregate(Vector3.Max);

        foreach (Entity entity in preset.Entities.Where(entity => entity is not (Body or Anchor) && entity.Id.Length > 0))
        {
            bool isLink = entity is Spring or Contact or DelayLine or Modulation;
            _byId[entity.Id] = new(entity.Id, Catalogue.KindOf(entity), isLink ? NodeForm.Midpoint : NodeForm.Badge);
        }

        if (preset.Modulators.Count > 0)
            _byId[""] = new("", Catalogue.KindOf(preset), NodeForm.Badge);
        AddEdges(expanded);
        BadgeLayout.Place(this, badgePlaces);
        foreach (Edge edge in Edges.Where(edge => edge.Link is { Id.Length: > 0 }).DistinctBy(edge => edge.Link!.Id))
            _byId[edge.Link!.Id].Home = (edge.From.Home + edge.To.Home) / 2;
    }

    public Preset Preset { get; }

    /// <summary>In the synthesizer's order.</summary>
    public IReadOnlyList<Node> Bodies { get; }

    public IReadOnlyCollection<Node> Nodes => _byId.Values;

    public List<Edge> Edges { get; } = [];

    /// <summary>One corner of the box around the bodies and anchors.</summary>
    public Vector3 Low { get; }

    public Vector3 High { get; }

    public float Size => Vector3.Distance(Low, High) is > 1e-4f and float size ? size : 0.3f;

    public static Vector3 Narrow(Vector3D vector) => new((float)vector.X, (float)vector.Y, (float)vector.Z);

    public Node? Find(string id) => _byId.GetValueOrDefault(id);

    public Node? NodeAt(Vector2 pixel, Func<Node, bool> counts) => Nodes
        .Where(node => node.Scale > 0 && Vector2.Distance(node.Pixel, pixel) < node.Radius + 7 && counts(node))
        .MinBy(node => Vector2.Distance(node.Pixel, pixel) - node.Radius);

    public Edge? EdgeAt(Vector2 pixel) =>
        Edges.Where(edge => edge.IsVisible && edge.DistanceTo(pixel) < 6).MinBy(edge => edge.DistanceTo(pixel));

    private Node AddPoint(Entity point, Vector3D position)
    {
        // The ids of a shape's parts begin with its own and a #.
        Entity owner = Preset.Shapes.FirstOrDefault(shape => point.Id.StartsWith(shape.Id + "#", StringComparison.Ordinal))
            ?? point;
        return _byId[point.Id] = new(owner.Id, Catalogue.KindOf(owner), point is Body ? NodeForm.Ball : NodeForm.Block)
        {
            Body = point as Body,
            Home = Narrow(position),
        };
    }

    private void AddEdges(Preset expanded)
    {
        // Expanding keeps the order of each kind of link, and puts the shapes' own springs last.
        ILookup<LinkKind, Link> written = Preset.Links.ToLookup(link => link.Kind);
        IEnumerable<Link> resolved = expanded.Links.Where(link => link.Kind != LinkKind.Modulation);
        foreach (IGrouping<LinkKind, Link> kind in resolved.GroupBy(link => link.Kind))
        {
            Link[] own = [.. written[kind.Key]];
            Edges.AddRange(kind.Select((link, i) =>
                new Edge(kind.Key, _byId[link.From], _byId[link.To], own.ElementAtOrDefault(i))));
        }

        foreach (Edge spring in Edges.Where(edge => edge.Kind == LinkKind.Spring))
        {
            float length = Vector3.Distance(spring.From.Home, spring.To.Home);
            (spring.From.Room, spring.To.Room) = (Math.Min(spring.From.Room, length), Math.Min(spring.To.Room, length));
        }

        Edges.AddRange(written[LinkKind.Modulation].Select(link =>
            new Edge(link.Kind, _byId[link.From], Find(link.To) ?? _byId[Preset.FindBody(link.To)!], link)));
    }
}
