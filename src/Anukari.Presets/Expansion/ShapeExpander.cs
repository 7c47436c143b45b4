namespace Anukari.Presets;

/// <summary>Replaces a valid preset's shapes by their parts, and each place by the id of a body.</summary>
internal sealed class ShapeExpander
{
    private readonly Preset preset;
    private readonly Dictionary<string, Entity> byId;
    private readonly HashSet<string> modulated;
    private readonly Dictionary<string, ShapeNetwork> networks = [];

    public ShapeExpander(Preset preset)
    {
        this.preset = preset;
        byId = preset.Entities.Where(entity => entity.Id.Length > 0).ToDictionary(entity => entity.Id);
        modulated = [.. preset.Modulations.SelectMany(modulation => modulation.Targets)];
    }

    public Preset Expand()
    {
        ShapeNetwork[] parts = [.. preset.Shapes.Select(NetworkOf)];
        return preset with
        {
            Shapes = [],
            Anchors = [.. preset.Anchors, .. parts.SelectMany(part => part.Anchors)],
            Bodies = [.. preset.Bodies, .. parts.SelectMany(part => part.Bodies)],
            Springs = [.. preset.Springs.Select(Resolve), .. parts.SelectMany(part => part.Springs)],
            Contacts = [.. preset.Contacts.Select(Resolve)],
            Exciters = [.. preset.Exciters.Select(exciter => exciter with { Bodies = Resolve(exciter.Bodies) })],
            Microphones = [.. preset.Microphones.Select(microphone => microphone with { Bodies = Resolve(microphone.Bodies) })],
            Modulations = [.. preset.Modulations.Select(Resolve)],
        };
    }

    /// <summary>The id of the body that an id or a place names, or null.</summary>
    public string? FindBody(string reference) =>
        byId.TryGetValue(reference, out Entity? entity) ? (entity as Body)?.Id : BodyAt(reference, null);

    private string? BodyAt(string reference, string? except) =>
        ShapePlace.ShapeId(reference) is { } id && byId.GetValueOrDefault(id) is Shape shape
        && ShapePlace.Parse(reference, shape) is { } place
            ? NetworkOf(shape).BodyAt(place, except)
            : null;

    private ShapeNetwork NetworkOf(Shape shape) =>
        networks.GetValueOrDefault(shape.Id) ?? (networks[shape.Id] = new(shape, namesSprings: modulated.Contains(shape.Id)));

    private string Resolve(string reference, string? except = null) =>
        byId.ContainsKey(reference) ? reference : BodyAt(reference, except)!;

    private ValueList<string> Resolve(ValueList<string> references) => [.. references.Select(reference => Resolve(reference))];

    private Spring Resolve(Spring spring) =>
        spring with { From = Resolve(spring.From), To = Resolve(spring.To, except: Resolve(spring.From)) };

    private Contact Resolve(Contact contact) =>
        contact with { From = Resolve(contact.From), To = Resolve(contact.To, except: Resolve(contact.From)) };

    private Modulation Resolve(Modulation modulation)
    {
        string parameter = modulation.Parameter;
        List<string> targets = [];
        foreach (string target in modulation.Targets)
        {
            if (byId.GetValueOrDefault(target) is Shape shape)
            {
                var part = ShapePart.Named(modulation.Parameter);
                IEnumerable<Entity> reached = part.Kind == Body.Kind ? NetworkOf(shape).Bodies : NetworkOf(shape).Springs;
                targets.AddRange(reached.Select(entity => entity.Id));
                parameter = part.Parameter;
            }
            else
            {
                targets.Add(Resolve(target));
            }
        }
        return modulation with { Targets = [.. targets], Parameter = parameter };
    }
}
