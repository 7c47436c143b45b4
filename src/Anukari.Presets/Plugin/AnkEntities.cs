namespace Anukari.Presets;

/// <summary>The entities of an import so far, by id and in the order of the file.</summary>
internal sealed class AnkEntities(AnkFile file)
{
    private readonly List<Entity> _entities = [];
    private readonly Dictionary<string, int> _indexOf = [];

    public IReadOnlyList<Entity> All => _entities;

    public Entity? this[string id] => _indexOf.TryGetValue(id, out int index) ? _entities[index] : null;

    /// <summary>Whether it was taken. Null stands for an entity whose loss was already reported.</summary>
    public bool Add(Entity? entity)
    {
        if (entity is null)
            return false;
        if (!_indexOf.TryAdd(entity.Id, _entities.Count))
        {
            file.Warn(entity.Id, $"a second entity with this id, a {Catalogue.KindOf(entity)}, was left out.");
            return false;
        }
        _entities.Add(entity);
        return true;
    }

    public void Replace(Entity entity) => _entities[_indexOf[entity.Id]] = entity;

    public Preset Into(Preset preset) => Preset.Kind.Parameters.Where(list => list.Type == ParameterType.List)
        .Aggregate(
            preset, (owner, list) => (Preset)list.WithValue(owner, _entities.Where(entity => list.Accepts(entity.GetType()))));
}
