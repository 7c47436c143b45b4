namespace Playground;

internal enum NodeForm
{
    Ball,
    Block,

    /// <summary>A picture with a name: an exciter, a microphone, a modulator, or the handle of a shape or a preset.</summary>
    Badge,

    /// <summary>The middle of a link, which shows only as the end of a modulation.</summary>
    Midpoint,
}

/// <summary>Something that has a place in the scene.</summary>
/// <param name="owner">The id of the entity that a click on it selects.</param>
/// <param name="kind">That entity's kind.</param>
/// <param name="form">How it is drawn.</param>
internal sealed class Node(string owner, EntityKind kind, NodeForm form)
{
    public string Owner => owner;

    public EntityKind Kind => kind;

    public NodeForm Form => form;

    public Body? Body { get; init; }

    /// <summary>Whether it is one of the bodies or anchors that a shape became.</summary>
    public bool IsPart => kind.Template is Shape && form != NodeForm.Badge;

    public Vector3 Home { get; set; }

    /// <summary>The length of its shortest spring, which its size must leave room for.</summary>
    public float Room { get; set; } = float.MaxValue;

    /// <summary>Its magnified distance from rest.</summary>
    public Vector3 Swing { get; set; }

    /// <summary>How strongly it has been moving, from 0 to 1.</summary>
    public float Energy { get; set; }

    public Vector2 Pixel { get; set; }

    /// <summary>Pixels to a metre where it is, or 0 behind the eye.</summary>
    public float Scale { get; set; }

    public float Radius => form switch
    {
        NodeForm.Badge => 17,
        NodeForm.Midpoint => 4,
        NodeForm.Block => 0.7f * BallRadius,
        _ => BallRadius,
    };

    private float BallRadius => IsPart ? Math.Clamp(0.17f * Room * Scale, 2.5f, 9) : Math.Clamp(0.25f * Room * Scale, 5, 12);
}

/// <summary>A line between two nodes. The springs within a shape have no link of their own.</summary>
internal sealed record Edge(LinkKind Kind, Node From, Node To, Link? Link)
{
    public bool IsVisible => From.Scale > 0 && To.Scale > 0;

    public float DistanceTo(Vector2 pixel)
    {
        Vector2 along = To.Pixel - From.Pixel;
        float share = Math.Clamp(Vector2.Dot(pixel - From.Pixel, along) / Math.Max(along.LengthSquared(), 1), 0, 1);
        return Vector2.Distance(pixel, From.Pixel + along * share);
    }
}
