using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Anukari.Presets.Tests;

/// <summary>The spring law differentiated at the placed positions, in all three axes, and solved densely by Math.NET.</summary>
internal sealed class LinearNetwork
{
    private readonly Preset _network;
    private readonly Dictionary<string, int> _indexOf;
    private readonly Matrix<double> _stiffness;
    private readonly Matrix<double> _damping;

    public LinearNetwork(Shape shape)
    {
        _network = new Preset { Shapes = [shape] }.Expand();
        _indexOf = _network.Bodies.Index().ToDictionary(body => body.Item.Id, body => body.Index);
        Dictionary<string, Vector3D> positions = _network.Bodies.Select(body => (body.Id, body.Position))
            .Concat(_network.Anchors.Select(anchor => (anchor.Id, anchor.Position))).ToDictionary();
        int size = 3 * _network.Bodies.Count;
        _stiffness = Matrix<double>.Build.Dense(size, size);
        _damping = Matrix<double>.Build.DenseDiagonal(size, size, row => _network.Bodies[row / 3].Damping);
        Dictionary<string, Vector3D> forces = positions.Keys.ToDictionary(id => id, _ => default(Vector3D));
        double greatestPull = 0;
        foreach (Spring spring in _network.Springs)
        {
            Vector3D span = positions[spring.To] - positions[spring.From];
            double pull = spring.Stiffness * (span.Length - spring.Length!.Value);
            forces[spring.From] += span.Normalized() * pull;
            forces[spring.To] -= span.Normalized() * pull;
            greatestPull = Math.Max(greatestPull, Math.Abs(pull));
            Stamp(_stiffness, spring, span.Normalized(), along: spring.Stiffness, across: pull / span.Length);
            Stamp(_damping, spring, span.Normalized(), along: spring.Damping, across: 0);
        }
        Imbalance = _network.Bodies.Max(body => forces[body.Id].Length) / greatestPull;
    }

    /// <summary>The greatest net force on a body, over the greatest force in a spring.</summary>
    public double Imbalance { get; }

    /// <summary>The signed square root of every eigenvalue in hertz, rising, whether it is heard or not.</summary>
    public double[] AllFrequencies() =>
    [
        .. _stiffness.Evd(Symmetricity.Symmetric).EigenValues.Select(v => Math.Sign(v.Real) * Math.Sqrt(v.Magnitude) / Math.Tau),
    ];

    /// <summary>The damped modes that ring, by rising frequency, as a strike along y at a body is heard there.</summary>
    public Partial[] Heard(string bodyId, double quietest = 1e-3)
    {
        // The state is (scale * position, velocity), which keeps both halves of the matrix alike in size.
        int size = _stiffness.RowCount;
        double scale = Math.Sqrt(_stiffness.Diagonal().Average());
        Matrix<double> system = Matrix<double>.Build.Dense(2 * size, 2 * size);
        system.SetSubMatrix(0, size, Matrix<double>.Build.DenseIdentity(size) * scale);
        system.SetSubMatrix(size, 0, _stiffness / -scale);
        system.SetSubMatrix(size, size, -_damping);

        // Only what is coupled to the struck coordinate can be heard; the rest would only slow the solver.
        int struck = size + 3 * _indexOf[bodyId] + 1;
        List<int> reached = [struck];
        for (int i = 0; i < reached.Count; i++)
            reached.AddRange([.. Enumerable.Range(0, 2 * size).Where(j => system[reached[i], j] != 0).Except(reached)]);
        var solved = Matrix<Complex>.Build.Dense(reached.Count, reached.Count, (i, j) => system[reached[i], reached[j]])
            .Evd(Symmetricity.Asymmetric);
        Matrix<Complex> inverse = solved.EigenVectors.Inverse();
        return
        [
            .. solved.EigenValues
                .Select((pole, n) => new Partial(
                    pole.Imaginary / Math.Tau, -pole.Real, 2 * (solved.EigenVectors[0, n] * inverse[n, 0]).Magnitude))
                .Where(partial => partial.Hertz * Math.Tau > partial.Rate && partial.Level > quietest)
                .OrderBy(partial => partial.Hertz),
        ];
    }

    private void Stamp(Matrix<double> matrix, Spring spring, Vector3D unit, double along, double across)
    {
        double[] axis = [unit.X, unit.Y, unit.Z];
        int[] ends = [.. new[] { spring.From, spring.To }.Where(_indexOf.ContainsKey).Select(id => _indexOf[id])];
        foreach ((int a, int b) in ends.SelectMany(a => ends.Select(b => (a, b))))
        {
            double weight = (a == b ? 1 : -1) / Math.Sqrt(_network.Bodies[a].Mass * _network.Bodies[b].Mass);
            for (int i = 0; i < 3; i++)
            {
                for (int j = 0; j < 3; j++)
                    matrix[3 * a + i, 3 * b + j] += weight * ((along - across) * axis[i] * axis[j] + (i == j ? across : 0));
            }
        }
    }
}

/// <summary>A mode: its frequency, its loss in nepers per second, and its share of the struck body's speed.</summary>
internal sealed record Partial(double Hertz, double Rate, double Level)
{
    public double Decay => Math.Log(1000) / Rate;
}
