namespace Anukari.Physics.Tests;

/// <summary>Larger networks, regular and not, listed in a random order.</summary>
internal static class Meshes
{
    private static readonly Vector3D Slant = new(0.3, 0.4, 1);

    /// <summary>Random points, each tied to its nearest few, with materials that all differ.</summary>
    public static Preset Tangle(int nodes, int seed)
    {
        var random = new Random(seed);
        Vector3D[] points =
        [
            .. Enumerable.Range(0, nodes)
                .Select(_ => new Vector3D(random.NextDouble(), random.NextDouble(), random.NextDouble())),
        ];
        IEnumerable<(int, int)> pairs = Enumerable.Range(0, nodes).SelectMany(node => Enumerable.Range(0, nodes)
            .OrderBy(other => (points[other] - points[node]).Length).Skip(1).Take(6)
            .Select(other => (Math.Min(node, other), Math.Max(node, other))));
        return Build(points, node => node % 9 == 0, pairs.Distinct(), random, spread: 1, slack: 0.97);
    }

    /// <summary>A string, a membrane or a lattice under tension, held all round.</summary>
    public static Preset Grid(params int[] sizes)
    {
        int[] strides = [.. sizes.Select((_, axis) => sizes.Take(axis).Aggregate(1, (product, size) => product * size))];
        int nodes = strides[^1] * sizes[^1];
        IEnumerable<(int, int)> pairs =
            from node in Enumerable.Range(0, nodes)
            from axis in Enumerable.Range(0, sizes.Length)
            where At(node, axis) < sizes[axis] - 1
            select (node, node + strides[axis]);
        Vector3D[] points =
            [.. Enumerable.Range(0, nodes).Select(node => new Vector3D(At(node, 0), At(node, 1), At(node, 2)) * 0.01)];
        pairs = pairs.Where(pair => !(IsEdge(pair.Item1) && IsEdge(pair.Item2)));
        return Build(points, IsEdge, pairs, new Random(1), spread: 0, slack: 0.6);

        int At(int node, int axis) => axis < sizes.Length ? node / strides[axis] % sizes[axis] : 0;

        bool IsEdge(int node) => sizes.Where((size, axis) => At(node, axis) == 0 || At(node, axis) == size - 1).Any();
    }

    private static Preset Build(
        Vector3D[] points,
        Func<int, bool> isAnchor,
        IEnumerable<(int From, int To)> pairs,
        Random random,
        double spread,
        double slack)
    {
        int[] nodes = [.. Enumerable.Range(0, points.Length).OrderBy(_ => random.Next())];
        string[] bodies = [.. nodes.Where(node => !isAnchor(node)).Select(node => $"{node}")];
        return new Preset
        {
            Tuning = new() { Mode = TuningMode.Natural },
            Anchors = [.. nodes.Where(isAnchor).Select(node => new Anchor($"{node}", points[node]))],
            Bodies =
            [
                .. nodes.Where(node => !isAnchor(node))
                    .Select(node => new Body($"{node}", points[node], Vary(0.001)) { Damping = Vary(1) }),
            ],
            Springs =
            [
                .. pairs.OrderBy(_ => random.Next()).Select(pair => new Spring($"{pair.From}", $"{pair.To}", Vary(5e4))
                {
                    Id = $"{pair.From}-{pair.To}",
                    Length = slack * (points[pair.To] - points[pair.From]).Length,
                    Damping = Vary(1e-4),
                }),
            ],
            Exciters = [new Mallet("tap", [bodies[0]], Slant, 1e-4, 3e-4)],
            Microphones = [new Microphone("ear", [.. bodies.Take(3)], Slant)],
        };

        double Vary(double value) => value * (1 + spread * random.NextDouble());
    }
}
