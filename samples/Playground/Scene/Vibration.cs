using Anukari.Physics;

namespace Playground;

/// <summary>Moves the nodes as the bodies move. Real motion is far below a millimetre, so it is magnified to fit.</summary>
internal sealed class Vibration
{
    private const float WidestSwing = 0.05f, MemorySeconds = 4, GlowSeconds = 0.15f;

    private Vector3D[] _positions = [];
    private double _peak, _recent;

    public void Forget() => _peak = _recent = 0;

    public void Apply(Diagram diagram, Synthesizer synthesizer, Vector3D[]? rest, float seconds)
    {
        if (rest is null || rest.Length != diagram.Bodies.Count)
            return;
        if (_positions.Length != rest.Length)
            _positions = new Vector3D[rest.Length];
        synthesizer.ReadPositions(_positions);

        // The scale lies between the widest motion of late and that of now, so that a note is seen to die away, but not at once.
        double widest = _positions.Select((position, body) => (position - rest[body]).Length).DefaultIfEmpty().Max();
        _peak = Math.Max(Math.Max(widest, 1e-7), _peak * Math.Exp(-seconds / MemorySeconds));
        float afterglow = MathF.Exp(-seconds / GlowSeconds);
        _recent = Math.Max(Math.Max(widest, 1e-4 * _peak), _recent * afterglow);
        double scale = Math.Sqrt(_peak * _recent), magnification = WidestSwing * diagram.Size / scale;
        foreach ((int body, Node node) in diagram.Bodies.Index())
        {
            Vector3D moved = _positions[body] - rest[body];
            node.Swing = Diagram.Narrow(moved * magnification);
            node.Energy = Math.Max(node.Energy * afterglow, (float)(moved.Length / scale));
        }
    }
}
