namespace Anukari.Physics;

/// <summary>Three numbers that the kernels read from a lane, and how they follow from the preset's parameters.</summary>
internal abstract record Coefficient
{
    public abstract bool IsModulated { get; }

    /// <param name="blends">The modulation to apply.</param>
    /// <param name="voice">Only a body's material needs it.</param>
    public abstract Vector3D Evaluate(Blends blends, VoiceContext? voice);
}

/// <summary>Gives <see cref="BodyLanes{T}"/>.</summary>
internal sealed record BodyMaterial(Setting Mass, Setting Drag, double DragFollow) : Coefficient
{
    public override bool IsModulated => Mass.IsModulated || Drag.IsModulated;

    [MethodImpl(Hot.Loop)]
    public override Vector3D Evaluate(Blends blends, VoiceContext? voice)
    {
        double step = voice!.Step, drag = blends[Drag];
        if (DragFollow != 1)
            drag *= Math.Pow(voice.Speed, DragFollow - 1);

        // With x the drag of one step, keep is e^-x and mobility is (1 - e^-x) / x, each as a ratio of polynomials that is
        // stable however great the drag. Together they decay at the true rate and leave the pitch where drag would put it.
        double x = Math.Min((drag + voice.ExtraDrag) * step, 1e6);
        double keep = 1 / (1 + x * (1 + x * (0.5 + x / 6)));
        double speed = (1 + x * (0.5 + x / 6)) / blends[Mass];
        return new(step * speed * keep, keep, speed);
    }
}

/// <summary>Gives <see cref="LinkLanes{T}"/>.</summary>
internal sealed record LinkMaterial(Setting Stiffness, Setting Length, Setting Damping) : Coefficient
{
    public override bool IsModulated => Stiffness.IsModulated || Length.IsModulated || Damping.IsModulated;

    [MethodImpl(Hot.Loop)]
    public override Vector3D Evaluate(Blends blends, VoiceContext? voice) =>
        Sample.Flush(new Vector3D(blends[Stiffness], blends[Length], blends[Damping]));
}

/// <summary>Gives the position of an anchor that is modulated.</summary>
internal sealed record AnchorPlace(PointSetting Position, Vector3D Centre) : Coefficient
{
    public override bool IsModulated => Position.IsModulated;

    public override Vector3D Evaluate(Blends blends, VoiceContext? voice) => Sample.Flush(Position.Read(blends) - Centre);
}

/// <summary>Gives the weight of a tap: a vector, turned about the y axis.</summary>
internal sealed record Axis(Vector3D Direction, Setting Degrees) : Coefficient
{
    public override bool IsModulated => Degrees.IsModulated;

    [MethodImpl(Hot.Loop)]
    public override Vector3D Evaluate(Blends blends, VoiceContext? voice)
    {
        double angle = blends[Degrees] * (Math.PI / 180), cos = Math.Cos(angle), sin = Math.Sin(angle);
        (double x, double y, double z) = (Direction.X, Direction.Y, Direction.Z);
        return Sample.Flush(new Vector3D(x * cos + z * sin, y, z * cos - x * sin));
    }
}

/// <summary>A body that an exciter or a pickup acts on, and the coefficient that weighs it.</summary>
internal readonly record struct Touch(int Node, int Weight);

/// <summary>An instrument's distinct coefficients, numbered.</summary>
internal sealed class CoefficientSet
{
    private readonly List<Coefficient> _all = [];
    private readonly Dictionary<Coefficient, int> _indices = [];

    public Coefficient this[int index] => _all[index];

    public int IndexOf(Coefficient coefficient)
    {
        if (!_indices.TryGetValue(coefficient, out int index))
        {
            _indices.Add(coefficient, index = _all.Count);
            _all.Add(coefficient);
        }

        return index;
    }

    public Coefficient[] ToArray() => [.. _all];
}
