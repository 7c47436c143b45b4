namespace Anukari.Physics;

/// <summary>
/// Whole-number coordinates for the nodes of a regular mesh, found from its springs and not from the order of its file.
/// </summary>
/// <param name="Cells">Each node's three coordinates, from 0, or null for a node that is no part of the mesh.</param>
/// <param name="Sizes">The extent along each axis.</param>
internal sealed record LatticeGrid(int[]?[] Cells, int[] Sizes)
{
    /// <summary>A box with more empty cells than this for each node is no lattice.</summary>
    private const int MostCellsPerNode = 4;

    /// <summary>Takes the shortest independent springs at a typical node as axes, and walks outward from there.</summary>
    [MethodImpl(Hot.Loop)]
    public static LatticeGrid? Find(Network network)
    {
        if (network.Links.Length == 0)
            return null;
        Graph graph = network.Graph;
        int[] byDegree =
            [.. graph.Order.Where(node => graph.Neighbours(node).Length > 0).OrderBy(node => graph.Neighbours(node).Length)];
        int origin = byDegree[byDegree.Length * 3 / 4];
        Vector3D[] duals = DualAxes(network, origin);

        int[]?[] cells = new int[]?[network.NodeCount];
        cells[origin] = new int[3];
        var reached = new List<int> { origin };
        for (int i = 0; i < reached.Count; i++)
        {
            int node = reached[i];
            foreach (int next in graph.Neighbours(node))
            {
                if (cells[next] is not null)
                    continue;
                Vector3D span = network.Placed[next] - network.Placed[node];
                int[] cell = cells[next] = [.. cells[node]!];
                for (int axis = 0; axis < duals.Length; axis++)
                    cell[axis] += (int)Math.Round(Math.Clamp(span.Dot(duals[axis]), -1000, 1000));
                reached.Add(next);
            }
        }

        int[] sizes = new int[3];
        for (int axis = 0; axis < 3; axis++)
        {
            int least = reached.Min(node => cells[node]![axis]);
            foreach (int node in reached)
                sizes[axis] = Math.Max(sizes[axis], (cells[node]![axis] -= least) + 1);
        }

        return (double)sizes[0] * sizes[1] * sizes[2] <= MostCellsPerNode * reached.Count ? new(cells, sizes) : null;
    }

    /// <summary>Vectors whose dot products with a span give its coordinates.</summary>
    private static Vector3D[] DualAxes(Network network, int origin)
    {
        var axes = new List<Vector3D>();
        var duals = new List<Vector3D>();
        IEnumerable<Vector3D> spans =
            network.Graph.Neighbours(origin).ToArray().Select(node => network.Placed[node] - network.Placed[origin]);
        foreach (Vector3D span in spans.OrderBy(span => span.Length))
        {
            Vector3D across = span;
            for (int i = 0; i < axes.Count; i++)
                across -= axes[i] * span.Dot(duals[i]);
            if (axes.Count == 3 || across.Length <= 0.5 * span.Length || across.Length < 1e-12)
                continue;
            Vector3D dual = across * (1 / across.Dot(across));
            for (int i = 0; i < duals.Count; i++)
                duals[i] -= dual * span.Dot(duals[i]);
            axes.Add(span);
            duals.Add(dual);
        }

        return [.. duals];
    }
}
