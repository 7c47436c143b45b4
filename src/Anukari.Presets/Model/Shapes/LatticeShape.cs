namespace Anukari.Presets;

/// <summary>A block of bodies, fixed on all six faces, with the crowded partials of a room.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
public sealed record LatticeShape(string Id) : Shape(Id, Material.Glass)
{
    /// <summary>Cubic cells across its width, along x.</summary>
    public int Columns { get; init; } = 5;

    /// <summary>Cubic cells up its height, along y.</summary>
    public int Rows { get; init; } = 4;

    /// <summary>Cubic cells across its depth, along z.</summary>
    public int Layers { get; init; } = 3;

    internal static EntityKind Kind { get; } = DeclareShape(
        "lattice",
        "A block of bodies, fixed on all six faces, with the crowded partials of a room.",
        new LatticeShape(""))
        .WholeNumber("columns", Bounds.Cells, "Cubic cells across its width, along x.",
            e => e.Columns, (e, v) => e with { Columns = v })
        .WholeNumber("rows", Bounds.Cells, "Cubic cells up its height, along y.",
            e => e.Rows, (e, v) => e with { Rows = v })
        .WholeNumber("layers", Bounds.Cells, "Cubic cells across its depth, along z.",
            e => e.Layers, (e, v) => e with { Layers = v })
        .Build();

    internal override int Dimensions => 3;

    internal override long ObjectCount
    {
        get
        {
            (long across, long up, long deep) = (Columns - 1, Rows - 1, Layers - 1);
            return 4 * across * up * deep + 3 * (across * up + up * deep + deep * across);
        }
    }

    internal override Mesh Draft()
    {
        var mesh = new Mesh();
        int[,,] bodies = new int[Columns, Rows, Layers];
        for (int i = 1; i < Columns; i++)
        {
            for (int j = 1; j < Rows; j++)
            {
                for (int k = 1; k < Layers; k++)
                    AddBody(i, j, k);
            }
        }
        return mesh;

        Vector3D Point(int i, int j, int k) =>
            new Vector3D(i - Columns / 2.0, j - Rows / 2.0, k - Layers / 2.0) * (1.0 / Columns);

        void AddBody(int i, int j, int k)
        {
            var place = new Vector3D((double)i / Columns, (double)j / Rows, (double)k / Layers);
            double swing = Math.Sin(Math.PI * place.X) * Math.Sin(Math.PI * place.Y) * Math.Sin(Math.PI * place.Z);
            int body = bodies[i, j, k] = mesh.AddBody(Point(i, j, k), place, 1, swing);
            foreach ((int x, int y, int z) in ((int, int, int)[])[(1, 0, 0), (0, 1, 0), (0, 0, 1)])
            {
                bool isFirst = i == x || j == y || k == z;
                mesh.Join(body, isFirst ? mesh.AddAnchor(Point(i - x, j - y, k - z)) : bodies[i - x, j - y, k - z], 1);
                if (i + x == Columns || j + y == Rows || k + z == Layers)
                    mesh.Join(body, mesh.AddAnchor(Point(i + x, j + y, k + z)), 1);
            }
        }
    }
}
