namespace Anukari.Presets;

/// <summary>The entities of an import so far, by id and in the order of the file.</summary>
internal sealed class AnkEntities(AnkFile file)
{
    private readonly List<Entity> entities = [];
    private readonly Dictionary<string, int> indexOf = [];

    public IReadOnlyList<Entity> All => entities;

    public Entity? this[string id] => indexOf.TryGetValue(id, out int index) ? entities[index] : null;

    /// <summary>Whether it was taken. Null stands for an entity whose loss was already reported.</summary>
    public bool Add(Entity? entity)
    {
        if (entity is null)
            return false;
        if (!indexOf.TryAdd(entity.Id, entities.Count))
        {
            file.Warn(entity.Id, $"a second entity with this id, a {Catalogue.KindOf(entity)}, was left out.");
            return false;
        }
        entities.Add(entity);
        return true;
    }

    public void Replace(Entity entity) => entities[indexOf[entity.Id]] = entity;

    public Preset Into(Preset preset) => Preset.Kind.Parameters.Where(list => list.Type == ParameterType.List)
        .Aggregate(
            preset, (owner, list) => (Preset)list.WithValue(owner, entities.Where(entity => list.Accepts(entity.GetType()))));
}
