namespace Anukari.Presets;

/// <summary>The plugin's links, whose ends may come in either order.</summary>
internal sealed class AnkLinks(AnkFile file, AnkEntities entities)
{
    private readonly List<(string Owner, string Body)> _bodies = [];
    private readonly List<AnkModulation> _modulations = [];

    public void Read(Preset preset)
    {
        foreach (AnkMessage link in file.Model.Children(1, "link"))
            Read(link);
        GiveBodies();
        GiveBowsForce();
        foreach (EnvelopeFollower deaf in entities.All.OfType<EnvelopeFollower>().Where(f => f.Microphone.Length == 0).ToList())
            entities.Replace(AnkModulators.Idle(file, deaf.Id, "microphone") with { Position = deaf.Position });
        AddModulations(preset);
    }

    private void Read(AnkMessage link)
    {
        string id = AnkParts.Id("link", link.Whole(1));
        AnkMessage ends = link.Child(2, "ends");
        (string first, string second) = (AnkParts.Reference(ends.Child(1, "id")), AnkParts.Reference(ends.Child(2, "id")));
        int kind = link.OneOf(3, 4, 5, 6, 7);
        AnkMessage settings = link.Child(kind, "settings");
        if (kind == 0)
        {
            file.Warn(id, $"it is of an unknown kind, perhaps from a newer plugin, and was left out.");
            link.SkipAll();
        }
        else if (!Join(id, kind, first, second, settings) && !Join(id, kind, second, first, settings))
        {
            file.Warn(id, $"it cannot join {Describe(first)} and {Describe(second)}, and was left out.");
            settings.SkipAll();
        }
    }

    private bool Join(string id, int kind, string from, string to, AnkMessage settings)
    {
        switch (kind, entities[from], entities[to])
        {
            case (3, Body or Anchor, Body or Anchor) when from != to:
                var spring = new Spring(from, to, 0) { Id = id };
                entities.Add(file.With(spring, ("stiffness", settings.Number(1)), ("length", settings.Number(2) ?? 0)));
                return true;
            case (4, Exciter, Body) or (5, Microphone, Body):
                _bodies.Add((from, to));
                return true;
            case (6, Modulator, _):
                _modulations.Add(new AnkModulation(id, from, to, settings));
                return true;
            case (7, Microphone, AudioInput):
                entities.Add(file.With(new DelayLine(from, to, 0) { Id = id }, ("delay", settings.Number(1))));
                return true;
            case (5 or 7, Microphone, EnvelopeFollower { Microphone: "" } follower):
                if (kind == 7 && settings.Number(1) is not (null or 0) and var delay)
                    file.Warn(id, $"an envelope follower hears its microphone at once, so the delay of {delay} s was left out.");
                entities.Replace(follower with { Microphone = from });
                return true;
            default:
                return false;
        }
    }

    private void GiveBodies()
    {
        foreach (IGrouping<string, string> linked in _bodies.GroupBy(link => link.Owner, link => link.Body))
        {
            Entity owner = entities[linked.Key]!;
            entities.Replace((Entity)ParameterPath.Set(owner, "bodies", linked));
        }
    }

    // A body of mass m between two springs k is a piece of a string whose impedance is sqrt(k m).
    private void GiveBowsForce()
    {
        Dictionary<string, double> stiffness = entities.All.OfType<Spring>()
            .SelectMany(spring => ((string[])[spring.From, spring.To]).Select(end => (End: end, spring.Stiffness)))
            .GroupBy(held => held.End).ToDictionary(held => held.Key, held => held.Sum(one => one.Stiffness));
        foreach (Bow bow in entities.All.OfType<Bow>().Where(bow => bow.Bodies.Count > 0).ToList())
        {
            var body = (Body)entities[bow.Bodies[0]]!;
            entities.Replace(AnkExciters.WithForce(file, bow, Math.Sqrt(body.Mass * stiffness.GetValueOrDefault(body.Id) / 2)));
        }
    }

    // A modulation may move another's depth, so each waits until its target is in.
    private void AddModulations(Preset preset)
    {
        ILookup<bool, AnkModulation> isReady =
            _modulations.ToLookup(link => link.Target.Length == 0 || entities[link.Target] is not null);
        ILookup<string, AnkModulation> waiting = isReady[false].ToLookup(link => link.Target);
        List<AnkModulation> ready = [.. isReady[true]];
        for (int next = 0; next < ready.Count; next++)
        {
            if (entities.Add(ready[next].Convert(file, entities[ready[next].Target] ?? (object)preset)))
                ready.AddRange(waiting[ready[next].Id]);
        }
        foreach (AnkModulation link in _modulations.Except(ready))
            file.Warn(link.Id, $"its target, {link.Target}, is not there, so it was left out.");
    }

    private string Describe(string id) =>
        id.Length == 0 ? "the preset" : entities[id] is { } entity ? $"the {Catalogue.KindOf(entity)} {id}" : $"the missing {id}";
}
