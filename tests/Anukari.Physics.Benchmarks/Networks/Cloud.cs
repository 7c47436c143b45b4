namespace Anukari.Physics.Benchmarks;

/// <summary>Random points tied to their nearest neighbours: no regularity for a solver to lean on.</summary>
internal static class Cloud
{
    private const int SpringsPerPoint = 3, PointsPerAnchor = 31, Neighbours = 12, PointsPerCell = 8;

    public static Network Of(int objects)
    {
        var random = new Random(1);
        Vector3D[] points =
        [
            .. Enumerable.Range(0, objects / (1 + SpringsPerPoint))
                .Select(_ => new Vector3D(random.NextDouble(), random.NextDouble(), random.NextDouble()))
                .OrderBy(point => point.X),
        ];
        HashSet<int> anchored = [.. Enumerable.Range(0, points.Length).Where(point => point % PointsPerAnchor == 0)];
        int[][] nearest = Nearest(points);
        IEnumerable<(int, int)> closestFirst =
            from rank in Enumerable.Range(0, Neighbours)
            from a in Enumerable.Range(0, points.Length)
            where rank < nearest[a].Length
            let b = nearest[a][rank]
            where !(anchored.Contains(a) && anchored.Contains(b))
            select (Math.Min(a, b), Math.Max(a, b));
        (int, int)[] springs = [.. closestFirst.Distinct().Take(SpringsPerPoint * points.Length).Order()];
        return new Network("Cloud", points, anchored, springs, Stiffness: 1e5, Slack: 1);
    }

    /// <summary>Looks only in the 27 cells around each point, so that the largest cloud takes a moment.</summary>
    private static int[][] Nearest(Vector3D[] points)
    {
        double side = Math.Cbrt(points.Length / (double)PointsPerCell);
        ILookup<(int, int, int), int> cells = Enumerable.Range(0, points.Length).ToLookup(point => CellOf(point, 0, 0, 0));
        return
        [
            .. Enumerable.Range(0, points.Length).Select(point => Enumerable.Range(0, 27)
                .SelectMany(around => cells[CellOf(point, around % 3 - 1, around / 3 % 3 - 1, around / 9 - 1)])
                .Where(other => other != point)
                .OrderBy(other => (points[other] - points[point]).Length)
                .Take(Neighbours)
                .ToArray()),
        ];

        (int, int, int) CellOf(int point, int x, int y, int z) =>
            ((int)(points[point].X * side) + x, (int)(points[point].Y * side) + y, (int)(points[point].Z * side) + z);
    }
}
