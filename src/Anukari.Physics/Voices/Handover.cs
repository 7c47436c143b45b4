namespace Anukari.Physics;

/// <summary>For each part of an edited instrument, the part with its id in the instrument before, or -1.</summary>
internal sealed class Handover(Instrument from, Instrument to)
{
    private readonly int[] _nodes = Array.ConvertAll(to.Network.Ids, from.Network.Find);

    public int[] Drivers { get; } = Match(from.Drivers, to.Drivers, driver => (driver.Id, driver.GetType(), driver.IsContinuous));

    public int[] Modulators { get; } = Match(from.Modulators, to.Modulators, source => (source.Id, source.GetType()));

    public int[] Pickups { get; } =
        Match(from.Pickups, to.Pickups, pickup => (pickup.Id, pickup.Id is null ? pickup.Channel : 0));

    /// <summary>Each body keeps its velocity and its distance from rest, so moving one in an editor does not pluck it.</summary>
    [MethodImpl(Hot.Loop)]
    public void Convert(Motion before, Motion after)
    {
        for (int node = 0; node < _nodes.Length; node++)
        {
            int old = _nodes[node];
            bool isKept = node < to.Network.BodyCount && old >= 0 && old < from.Network.BodyCount;
            Vector3D moved = isKept ? before.Positions[old] - from.Rest.Positions[old] : default;
            after.Positions[node] = to.Rest.Positions[node] + moved;
            after.Velocities[node] = isKept ? before.Velocities[old] : default;
        }
    }

    private static int[] Match<TPart, TKey>(TPart[] before, TPart[] after, Func<TPart, TKey> identify)
        where TKey : notnull
    {
        Dictionary<TKey, int> indices = Enumerable.Range(0, before.Length).ToDictionary(index => identify(before[index]));
        return Array.ConvertAll(after, part => indices.TryGetValue(identify(part), out int index) ? index : -1);
    }
}
