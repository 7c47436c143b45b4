using Anukari.Physics;

namespace Playground;

/// <summary>Moves the nodes as the bodies move. Real motion is far below a millimetre, so it is magnified to fit.</summary>
internal sealed class Vibration
{
    private const float WidestSwing = 0.035f, MemorySeconds = 4, GlowSeconds = 0.15f;

    private Vector3D[] _positions = [];
    private double _peak;

    public void Forget() => _peak = 0;

    public void Apply(Diagram diagram, Synthesizer synthesizer, Vector3D[]? rest, float seconds)
    {
        if (rest is null || rest.Length != diagram.Bodies.Count)
            return;
        if (_positions.Length != rest.Length)
            _positions = new Vector3D[rest.Length];
        synthesizer.ReadPositions(_positions);

        // The scale follows the widest motion of late, slowly enough that a note is seen to die away.
        double widest = _positions.Select((position, body) => (position - rest[body]).Length).DefaultIfEmpty().Max();
        _peak = Math.Max(Math.Max(widest, 1e-7), _peak * Math.Exp(-seconds / MemorySeconds));
        double magnification = WidestSwing * diagram.Size / _peak;
        float afterglow = MathF.Exp(-seconds / GlowSeconds);
        foreach ((int body, Node node) in diagram.Bodies.Index())
        {
            Vector3D moved = _positions[body] - rest[body];
            node.Swing = Diagram.Narrow(moved * magnification);
            node.Energy = Math.Max(node.Energy * afterglow, (float)Math.Sqrt(moved.Length / _peak));
        }
    }
}
