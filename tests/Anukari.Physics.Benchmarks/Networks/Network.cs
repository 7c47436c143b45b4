namespace Anukari.Physics.Benchmarks;

/// <summary>Points and springs that can be written both as a preset and for the native baseline.</summary>
/// <param name="Name">What tables call it.</param>
/// <param name="Points">Where the bodies and anchors are.</param>
/// <param name="Anchored">Which points are anchors.</param>
/// <param name="Springs">The points at their ends.</param>
/// <param name="Stiffness">Of every spring. Middle C and all below it take one step for each frame.</param>
/// <param name="Slack">Rest length over placed length: below 1 the network is under tension.</param>
internal sealed record Network(
    string Name, Vector3D[] Points, HashSet<int> Anchored, (int A, int B)[] Springs, double Stiffness, double Slack)
{
    private const double Mass = 0.001, SpringDamping = 1e-5;

    private static readonly Vector3D Direction = new(0.3, 0.4, 1);

    /// <summary>Unless set, so low that a note rings for a minute.</summary>
    public double BodyDamping { get; init; } = 0.2;

    public int Objects => Points.Length + Springs.Length;

    public Preset ToPreset()
    {
        int[] free = [.. Enumerable.Range(0, Points.Length).Except(Anchored)];
        string struck = Id(free[free.Length / 3]);
        return new Preset
        {
            Name = Name,
            Tuning = new Tuning { Mode = TuningMode.Natural },
            Anchors = [.. Anchored.Select(point => new Anchor(Id(point), Points[point]))],
            Bodies = [.. free.Select(point => new Body(Id(point), Points[point], Mass) { Damping = BodyDamping })],
            Springs =
            [
                .. Springs.Select(ends =>
                    new Spring(Id(ends.A), Id(ends.B), Stiffness) { Length = RestLength(ends), Damping = SpringDamping }),
            ],
            Exciters = [new Mallet("hit", [struck], Direction, Impulse: 0.0005, Duration: 0.0002)],
            Microphones = [new Microphone("mic", [struck], Direction) { GainDb = -12 }],
        };
    }

    public IEnumerable<string> ToBaselineLines() =>
    [
        $"{Points.Length} {Springs.Length}",
        .. Points.Select((at, point) => $"{at.X} {at.Y} {at.Z} {(Anchored.Contains(point) ? 0 : 1 / Mass)} {BodyDamping}"),
        .. Springs.Select(ends => $"{ends.A} {ends.B} {Stiffness} {RestLength(ends)} {SpringDamping}"),
    ];

    private static string Id(int point) => $"p{point}";

    private double RestLength((int A, int B) ends) => Slack * (Points[ends.A] - Points[ends.B]).Length;
}
