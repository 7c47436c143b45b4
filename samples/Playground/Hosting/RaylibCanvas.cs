using Raylib_cs;

namespace Playground;

/// <summary>Draws with triangles whose rims fade out over one pixel, which is smooth on any graphics card.</summary>
internal sealed class RaylibCanvas : ICanvas, IDisposable
{
    // Makes up for Raylib's rounding each letter's width down.
    private const float Tracking = 0.25f;

    private readonly Dictionary<TextStyle, Font> _fonts = [];

    public bool IsHidden { get; set; }

    public void Line(Vector2 from, Vector2 to, float width, Color colour)
    {
        if (IsHidden || from == to)
            return;
        Vector2 across = Normal(from, to), core = across * Math.Max(0, width - 1) / 2, rim = core + across;
        Rlgl.Begin(DrawMode.Triangles);
        if (width > 1)
            Band(from - core, to - core, colour, from + core, to + core, colour);
        Band(from + core, to + core, colour, from + rim, to + rim, colour.Faded(0));
        Band(from - core, to - core, colour, from - rim, to - rim, colour.Faded(0));
        Rlgl.End();
    }

    public void Fill(ReadOnlySpan<Vector2> outline, Color rim, Vector2 centre, Color middle)
    {
        if (IsHidden)
            return;
        Rlgl.Begin(DrawMode.Triangles);
        Vector2 last = outline[^1], lastOut = Outward(outline, outline.Length - 1);
        for (int corner = 0; corner < outline.Length; corner++)
        {
            Vector2 next = outline[corner], nextOut = Outward(outline, corner);
            Vertex(centre, middle);
            Vertex(last - lastOut, rim);
            Vertex(next - nextOut, rim);
            Band(last - lastOut, next - nextOut, rim, last + lastOut, next + nextOut, rim.Faded(0));
            (last, lastOut) = (next, nextOut);
        }

        Rlgl.End();
    }

    public void Text(string text, Vector2 corner, TextStyle style, Color colour)
    {
        if (!IsHidden)
            Raylib.DrawTextEx(FontFor(style), text, Vector2.Round(corner), style.Height, Tracking, colour);
    }

    public float Measure(string text, TextStyle style) => Raylib.MeasureTextEx(FontFor(style), text, style.Height, Tracking).X;

    public void Clip(Box? box)
    {
        if (box is { } area)
            Raylib.BeginScissorMode((int)area.X, (int)area.Y, (int)area.Width, (int)area.Height);
        else
            Raylib.EndScissorMode();
    }

    public void Dispose()
    {
        foreach (Font font in _fonts.Values)
            Raylib.UnloadFont(font);
    }

    private static Vector2 Normal(Vector2 from, Vector2 to) =>
        from == to ? default : Vector2.Normalize(new(to.Y - from.Y, from.X - to.X));

    /// <summary>The step from a corner that moves both its edges out by half a pixel.</summary>
    private static Vector2 Outward(ReadOnlySpan<Vector2> outline, int corner)
    {
        Vector2 sum = Normal(outline[(corner + outline.Length - 1) % outline.Length], outline[corner])
            + Normal(outline[corner], outline[(corner + 1) % outline.Length]);
        return sum / Math.Max(sum.LengthSquared(), 1);
    }

    private static void Band(Vector2 start, Vector2 end, Color near, Vector2 farStart, Vector2 farEnd, Color far)
    {
        Vertex(start, near);
        Vertex(end, near);
        Vertex(farEnd, far);
        Vertex(start, near);
        Vertex(farEnd, far);
        Vertex(farStart, far);
    }

    private static void Vertex(Vector2 point, Color colour)
    {
        Rlgl.Color4ub(colour.R, colour.G, colour.B, colour.A);
        Rlgl.Vertex2f(point.X, point.Y);
    }

    private Font FontFor(TextStyle style) =>
        _fonts.TryGetValue(style, out Font font) ? font : _fonts[style] = Typeface.Load(style);
}
