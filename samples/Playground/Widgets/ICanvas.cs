namespace Playground;

internal readonly record struct TextStyle(int Height, bool IsBold = false);

/// <summary>All that the program needs in order to draw, in pixels from the top left.</summary>
internal interface ICanvas
{
    void Line(Vector2 from, Vector2 to, float width, Color colour);

    /// <summary>Fills a convex outline, given clockwise, in a colour that blends from its rim to a point within.</summary>
    void Fill(ReadOnlySpan<Vector2> outline, Color rim, Vector2 centre, Color middle);

    void Text(string text, Vector2 corner, TextStyle style, Color colour);

    float Measure(string text, TextStyle style);

    void Clip(Box? box);
}
