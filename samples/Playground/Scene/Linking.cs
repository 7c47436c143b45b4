namespace Playground;

/// <summary>A link that is being placed: which nodes it could go to next, and what it becomes.</summary>
internal sealed class Linking
{
    private readonly Preset _preset;
    private readonly LinkKind? _kind;

    // By the id of the entity that could be chosen next.
    private readonly Dictionary<string, Link> _choices = [];
    private readonly string _startName = "";

    /// <param name="diagram">The instrument.</param>
    /// <param name="kind">Null for whichever kind suits the two ends.</param>
    /// <param name="start">Null while the first end is still to be chosen.</param>
    public Linking(Diagram diagram, LinkKind? kind, Node? start)
    {
        (_preset, _kind, Start) = (diagram.Preset, kind, start);
        if (start is not null)
        {
            _startName = NameOf(start);
            foreach (Link link in Possible(_startName))
                _choices.TryAdd(link.From == _startName ? link.To : link.From, link);
            return;
        }

        // The rules go by kind, so one entity can answer for all of its kind.
        foreach (IGrouping<EntityKind, Node> alike in diagram.Nodes.GroupBy(node => node.Kind))
        {
            if (Possible(NameOf(alike.First())).FirstOrDefault() is not { } link)
                continue;
            foreach (Node node in alike)
                _choices[node.Owner] = link;
        }
    }

    public Node? Start { get; }

    public bool IsHopeless => _choices.Count == 0;

    public Color Colour => _kind is { } kind ? Theme.Of(kind) : Theme.Ink;

    /// <summary>The kind of link that choosing a node would make, or null if it cannot be chosen.</summary>
    public LinkKind? KindAt(Node node) =>
        node != Start && _choices.TryGetValue(node.Owner, out Link? link)
        && (!node.IsPart || (node.Body is not null && link.Kind != LinkKind.Modulation))
            ? link.Kind
            : null;

    public Linking From(Diagram diagram, Node start) => new(diagram, _kind, start);

    public Preset FinishAt(Node end)
    {
        Link link = _choices[end.Owner];
        link = link.From == _startName ? link with { To = NameOf(end) } : link with { From = NameOf(end) };
        string stem = link.Kind.ToString();
        return Aimed(_preset.AddLink(link with { Id = _preset.NewId(char.ToLowerInvariant(stem[0]) + stem[1..]) }), link);
    }

    /// <summary>
    /// A slack spring resists only along itself. So that a first attempt sounds, a new exciter or microphone is turned along
    /// its body's spring.
    /// </summary>
    private Preset Aimed(Preset linked, Link link)
    {
        if (_preset.Find(link.From) is not (Exciter { Bodies.Count: 0 } or Microphone { Bodies.Count: 0 })
            || link.Kind is not (LinkKind.Excitation or LinkKind.Hearing)
            || linked.Springs.FirstOrDefault(spring => spring.From == link.To || spring.To == link.To) is not { } spring
            || (PlaceOf(spring.From) - PlaceOf(spring.To))?.Normalized() is not { Length: > 0 } along)
        {
            return linked;
        }

        return linked.WithValue(link.From, "direction", along);

        Vector3D? PlaceOf(string id) => linked.Find(id) switch { Body body => body.Position, Anchor a => a.Position, _ => null };
    }

    private IEnumerable<Link> Possible(string name) =>
        _preset.ListPossibleLinks(name).Where(link => link.Kind == (_kind ?? link.Kind));

    private string NameOf(Node node) =>
        node is { IsPart: true, Body: { } body } ? _preset.FindPlace(body.Id) ?? node.Owner : node.Owner;
}
