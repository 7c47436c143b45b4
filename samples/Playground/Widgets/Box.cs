namespace Playground;

/// <summary>A rectangle. Panels are laid out by cutting strips off one.</summary>
internal readonly record struct Box(float X, float Y, float Width, float Height)
{
    public float Right => X + Width;

    public float Bottom => Y + Height;

    public Vector2 Centre => new(X + Width / 2, Y + Height / 2);

    public static Box Around(Vector2 centre, float width, float height) =>
        new(centre.X - width / 2, centre.Y - height / 2, width, height);

    public static Box CutTop(ref Box box, float height)
    {
        box = box with { Y = box.Y + height, Height = box.Height - height };
        return box with { Y = box.Y - height, Height = height };
    }

    public static Box CutBottom(ref Box box, float height)
    {
        box = box with { Height = box.Height - height };
        return box with { Y = box.Bottom, Height = height };
    }

    public static Box CutLeft(ref Box box, float width)
    {
        box = box with { X = box.X + width, Width = box.Width - width };
        return box with { X = box.X - width, Width = width };
    }

    public static Box CutRight(ref Box box, float width)
    {
        box = box with { Width = box.Width - width };
        return box with { X = box.Right, Width = width };
    }

    public Box Inset(float x, float y) => new(X + x, Y + y, Width - 2 * x, Height - 2 * y);

    public bool Contains(Vector2 point) => point.X >= X && point.X < Right && point.Y >= Y && point.Y < Bottom;

    /// <summary>Moved as little as it takes to lie within another.</summary>
    public Box Within(Box bounds) => this with
    {
        X = Math.Max(bounds.X, Math.Min(X, bounds.Right - Width)),
        Y = Math.Max(bounds.Y, Math.Min(Y, bounds.Bottom - Height)),
    };
}
