namespace Anukari.Presets;

/// <summary>
/// An upright chain between two anchors whose N uneven masses have exactly N given partials. An even chain would have
/// its upper partials flat, and would need several times the bodies, and the steps, to hide it.
/// </summary>
/// <remarks>
/// Lanczos's iteration turns the squared frequencies, and each mode's share of the first body, into the tridiagonal matrix
/// J that has them. Any positive u for which J u is zero but at the ends then gives masses u[i]^2, springs
/// -J[i, i+1] u[i] u[i+1], and anchors at the ends alone.
/// </remarks>
internal sealed class Ladder
{
    private readonly Basis modesAtBody = new();
    private readonly double[] rootMasses;
    private readonly double[] stiffnesses;
    private readonly double highestRatio;

    /// <param name="ratios">The partials, rising from 1.</param>
    /// <param name="levels">Their amplitudes when the first body is struck and heard.</param>
    public Ladder(double[] ratios, double[] levels)
    {
        int count = ratios.Length;
        highestRatio = ratios[^1];
        double[] diagonal = new double[count];
        double[] coupling = new double[count - 1];
        modesAtBody.Add(levels.Select(Math.Sqrt));
        for (int body = 0; body < count; body++)
        {
            double[] pulled = [.. modesAtBody[body].Select((swing, mode) => swing * ratios[mode] * ratios[mode])];
            diagonal[body] = Basis.Dot(pulled, modesAtBody[body]);
            if (body < count - 1)
                coupling[body] = modesAtBody.Add(pulled.Select(pull => -pull));
        }

        // Equal parts from both ends give the lightest chain, and the most even.
        (double[] fromFirst, double firstLoad) = Deflection(diagonal, coupling);
        (double[] fromLast, double lastLoad) = Deflection([.. Enumerable.Reverse(diagonal)], [.. Enumerable.Reverse(coupling)]);
        rootMasses = [.. fromFirst.Select((part, body) => part + fromLast[count - 1 - body])];
        stiffnesses =
        [
            firstLoad * rootMasses[0],
            .. coupling.Select((link, body) => link * rootMasses[body] * rootMasses[body + 1]),
            lastLoad * rootMasses[^1],
        ];

        // Under one tension, a spring with no rest length is as long as it is soft.
        double whole = stiffnesses.Sum(stiffness => 1 / stiffness);
        double height = 0;
        Heights = [.. stiffnesses.Take(count).Select(stiffness => height += 1 / stiffness / whole)];
    }

    /// <summary>How far up each body is, from 0 to 1.</summary>
    public double[] Heights { get; }

    public static long ObjectCount(int partials) => 2L * partials + 3;

    public double NodeOfSecondPartial()
    {
        int below = 0;
        while (Swing(below + 1, 1) > 0)
            below++;
        double part = Swing(below, 1) / (Swing(below, 1) - Swing(below + 1, 1));
        return Heights[below] + part * (Heights[below + 1] - Heights[below]);
    }

    public Mesh ToMesh(Func<int, double> placeOf)
    {
        var mesh = new Mesh { HighestRatio = highestRatio };
        int previous = mesh.AddAnchor(new(0, -0.5, 0));
        for (int body = 0; body < Heights.Length; body++)
        {
            double mass = rootMasses[body] * rootMasses[body];
            int next = mesh.AddBody(new(0, Heights[body] - 0.5, 0), new(placeOf(body), 0, 0), mass, Swing(body, 0));
            mesh.Join(previous, next, stiffnesses[body]);
            previous = next;
        }
        mesh.Join(previous, mesh.AddAnchor(new(0, 0.5, 0)), stiffnesses[^1]);
        return mesh;
    }

    // Solves J u = load at the first body, for a u of length 1. Every term is positive, so tiny values stay exact.
    private static (double[] Shape, double Load) Deflection(double[] diagonal, double[] coupling)
    {
        double[] pivots = [.. diagonal];
        for (int i = pivots.Length - 2; i >= 0; i--)
            pivots[i] -= coupling[i] * coupling[i] / pivots[i + 1];
        double[] shape = new double[pivots.Length];
        shape[0] = 1;
        for (int i = 1; i < shape.Length; i++)
            shape[i] = shape[i - 1] * coupling[i - 1] / pivots[i];
        double length = Math.Sqrt(Basis.Dot(shape, shape));
        return ([.. shape.Select(part => part / length)], pivots[0] / length);
    }

    private double Swing(int body, int mode) => modesAtBody[body][mode] / rootMasses[body];
}
