namespace Playground;

/// <summary>Looks at a point from an orbit around it, and turns places into pixels and back.</summary>
internal sealed class Camera
{
    private const float FirstYaw = 0.5f, FirstPitch = 0.42f, FocalLength = 1.7f;

    private Vector3 _right, _up, _back;
    private float _yaw, _pitch;

    public static Vector3 FirstRight { get; } = new(MathF.Cos(FirstYaw), 0, -MathF.Sin(FirstYaw));

    public static Vector3 FirstUp { get; } =
        Vector3.Transform(Vector3.UnitY, Quaternion.CreateFromAxisAngle(FirstRight, -FirstPitch));

    public Box View { get; set; }

    public Vector3 Target { get; private set; }

    public float Distance { get; private set; } = 1;

    /// <summary>The axis that points most nearly at the eye. Things are placed and moved at right angles to it.</summary>
    public Vector3 FacingAxis
    {
        get
        {
            var back = Vector3.Abs(_back);
            return back.Y > Math.Max(back.X, back.Z) ? Vector3.UnitY : back.X > back.Z ? Vector3.UnitX : Vector3.UnitZ;
        }
    }

    /// <summary>A round number of metres that makes squares of a handy size from here.</summary>
    public double GridStep
    {
        get
        {
            double rough = Distance / 36, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
            return decade * (rough / decade) switch { < 1.4 => 1, < 3.2 => 2, < 7 => 5, _ => 10 };
        }
    }

    private Vector3 Eye => Target + _back * Distance;

    private float Zoomed => FocalLength * Math.Max(1, View.Height);

    /// <summary>Turns to the first angle, and comes as close as still shows all the points.</summary>
    public void Frame(IReadOnlyList<Vector3> points)
    {
        Turn(FirstYaw, FirstPitch);
        if (points.Count < 2)
        {
            (Target, Distance) = (points.Count > 0 ? points[0] : default, 1);
            return;
        }

        Vector3[] seen = [.. points.Select(p => new Vector3(Vector3.Dot(p, _right), Vector3.Dot(p, _up), Vector3.Dot(p, _back)))];
        Vector3 middle = (seen.Aggregate(Vector3.Min) + seen.Aggregate(Vector3.Max)) / 2;
        Target = _right * middle.X + _up * middle.Y + _back * middle.Z;
        Vector2 room = Vector2.Max(new(View.Width / 2 - 84, View.Height / 2 - 68), new(40)) / Zoomed;
        Distance = seen.Select(p => p - middle).Max(p => p.Z + Math.Max(Math.Abs(p.X) / room.X, Math.Abs(p.Y) / room.Y));
        Distance = Math.Max(Distance, 0.01f);
    }

    public void Orbit(Vector2 pixels) => Turn(_yaw - pixels.X * 0.008f, Math.Clamp(_pitch + pixels.Y * 0.008f, -1.5f, 1.5f));

    public void Pan(Vector2 pixels) => Target += (_up * pixels.Y - _right * pixels.X) * Distance / Zoomed;

    public void Zoom(float notches) => Distance = Math.Clamp(Distance * MathF.Pow(0.88f, notches), 0.005f, 1e7f);

    /// <summary>The pixel of a place, and the pixels to a metre there, which is 0 behind the eye.</summary>
    public (Vector2 Pixel, float Scale) Project(Vector3 place)
    {
        Vector3 offset = place - Eye;
        float depth = -Vector3.Dot(offset, _back), scale = depth > Distance / 50 ? Zoomed / depth : 0;
        return (View.Centre + new Vector2(Vector3.Dot(offset, _right), -Vector3.Dot(offset, _up)) * scale, scale);
    }

    /// <summary>The place under a pixel, in the plane through a point that faces along <see cref="FacingAxis"/>.</summary>
    public Vector3 Unproject(Vector2 pixel, Vector3 through)
    {
        Vector2 offset = (pixel - View.Centre) / Zoomed;
        Vector3 ray = _right * offset.X - _up * offset.Y - _back, axis = FacingAxis;
        float reach = Vector3.Dot(through - Eye, axis) / Vector3.Dot(ray, axis);
        return reach > 0 && reach < 20 * Distance ? (Eye + ray * reach) * (Vector3.One - axis) + through * axis : through;
    }

    private void Turn(float yaw, float pitch)
    {
        (_yaw, _pitch) = (yaw, pitch);
        _back = new(MathF.Sin(yaw) * MathF.Cos(pitch), MathF.Sin(pitch), MathF.Cos(yaw) * MathF.Cos(pitch));
        _right = new(MathF.Cos(yaw), 0, -MathF.Sin(yaw));
        _up = Vector3.Cross(_back, _right);
    }
}
