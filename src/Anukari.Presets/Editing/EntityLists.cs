using System.Globalization;

namespace Anukari.Presets;

/// <summary>Changes to a preset's lists that keep its references whole. The results are not validated.</summary>
internal static class EntityLists
{
    public static Preset Append(Preset preset, Entity entity)
    {
        Parameter list = Lists.First(list => list.Accepts(entity.GetType()));
        return (Preset)list.WithValue(preset, Items(list, preset).Append(entity));
    }

    /// <summary>Puts <paramref name="changed"/> in the place of <paramref name="old"/>. References follow a new id.</summary>
    public static Preset Replace(Preset preset, Entity old, Entity changed)
    {
        Preset replaced = Map(preset, entity => ReferenceEquals(entity, old) ? changed : entity);
        if (old.Id == changed.Id || old.Id.Length == 0)
            return replaced;
        HashSet<string> ids = IdsOf(preset);
        return Map(replaced, entity =>
            Redirect(entity, name => OwnerOf(name, ids) == old.Id ? changed.Id + name[old.Id.Length..] : name));
    }

    /// <summary>Takes out an entity, every mention of it, and whatever has no meaning without it.</summary>
    public static Preset Remove(Preset preset, Entity unwanted)
    {
        HashSet<string> ids = IdsOf(preset);
        preset = Map(preset, entity => ReferenceEquals(entity, unwanted) ? null : entity);
        for (HashSet<string> left = IdsOf(preset); left.Count < ids.Count; (ids, left) = (left, IdsOf(preset)))
            preset = Map(preset, entity => Redirect(entity, name => left.Contains(OwnerOf(name, ids)) ? name : null));
        return preset;
    }

    /// <summary>Changes each entity, or drops it for null.</summary>
    public static Preset Map(Preset preset, Func<Entity, Entity?> change) =>
        Lists.Aggregate(
            preset, (owner, list) => (Preset)list.WithValue(owner, Items(list, owner).Select(change).OfType<Entity>()));

    public static HashSet<string> IdsOf(Preset preset) =>
        [.. preset.Entities.Select(entity => entity.Id).Where(id => id.Length > 0)];

    /// <summary>stem1, stem2 and so on, but for those that are taken.</summary>
    public static IEnumerable<string> FreeIds(string stem, HashSet<string> taken) =>
        Enumerable.Range(1, int.MaxValue).Select(n => stem + n.ToString(CultureInfo.InvariantCulture))
            .Where(id => !taken.Contains(id));

    private static IEnumerable<Parameter> Lists => Preset.Kind.Parameters.Where(list => list.Type == ParameterType.List);

    private static IEnumerable<Entity> Items(Parameter list, Preset preset) => (IEnumerable<Entity>?)list.GetValue(preset) ?? [];

    private static string OwnerOf(string name, HashSet<string> ids) =>
        ids.Contains(name) ? name : ShapePlace.ShapeId(name) ?? name;

    private static Entity? Redirect(Entity entity, Func<string, string?> redirect)
    {
        object changed = entity;
        foreach (Parameter parameter in Catalogue.KindOf(entity).Parameters)
        {
            if (parameter.Type == ParameterType.Reference)
            {
                if (redirect((string)parameter.GetValue(entity)!) is not { } name)
                    return null;
                changed = parameter.WithValue(changed, name);
            }
            else if (parameter.Type == ParameterType.References)
            {
                var names = (ValueList<string>)parameter.GetValue(entity)!;
                changed = parameter.WithValue(changed, new ValueList<string>([.. names.Select(redirect).OfType<string>()]));
            }
        }

        // With no targets left, a modulation would turn on the preset itself.
        return (entity, changed) is (Modulation { Targets.Count: > 0 }, Modulation { Targets.Count: 0 }) ? null : (Entity)changed;
    }
}
