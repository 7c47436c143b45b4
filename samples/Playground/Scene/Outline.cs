namespace Playground;

internal static class Outline
{
    private const int Directions = 32;

    /// <summary>A rounded convex outline, clockwise: for each direction, the point furthest that way, pushed out.</summary>
    public static Vector2[] Around(IEnumerable<Vector2> points, float margin)
    {
        Vector2[] all = [.. points];
        return
        [
            .. Enumerable.Range(0, Directions).Select(step => Drawing.Heading(MathF.Tau * step / Directions))
                .Select(heading => all.MaxBy(point => Vector2.Dot(point, heading)) + heading * margin),
        ];
    }
}
