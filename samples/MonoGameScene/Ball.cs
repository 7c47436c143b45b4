namespace MonoGameScene;

/// <summary>A ball above the bars, in a scene that is one metre wide and one high.</summary>
internal sealed class Ball(float x, float height)
{
    private const float Gravity = 9.81f, Restitution = 0.55f, SlowestBounce = 0.4f;

    private float _speed;

    public float X => x;

    public float Height { get; private set; } = height;

    public bool IsSpent { get; private set; }

    /// <summary>Returns the speed at which it hit the bars in this step, if it did.</summary>
    public float? Fall(float seconds)
    {
        _speed -= Gravity * seconds;
        Height += _speed * seconds;
        if (Height > 0)
            return null;

        float impact = -_speed;
        (Height, _speed) = (0, impact * Restitution);
        IsSpent = _speed < SlowestBounce;
        return impact;
    }
}
