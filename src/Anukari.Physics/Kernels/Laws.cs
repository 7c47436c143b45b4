namespace Anukari.Physics;

/// <summary>
/// The physics of one step, written once for every width. With <see cref="Scalar"/> lanes it is the scalar kernel.
/// </summary>
internal static class Laws<T>
    where T : unmanaged, IWide<T>
{
    /// <summary>Gives coincident ends a length to divide by. Their span is zero, so they still get no force.</summary>
    private const double LeastSquaredLength = 1e-60;

    /// <summary>A momentum far below hearing. Motion decays to this and not into subnormal numbers, which are slow.</summary>
    private const double Whisper = 1e-100;

    /// <summary>
    /// The impulse of a spring on its near end, as a multiple of <paramref name="span"/>, the vector to its far end:
    /// (stiffness * step * (length - rest length) + damping * (length - last length)) / length.
    /// </summary>
    [MethodImpl(Wide.Inline)]
    public static T Spring(in Triple<T> span, in LinkLanes<T> spring, T step, ref T lastLength)
    {
        T length = span.SquaredAbove(Wide.Of<T>(LeastSquaredLength)).Root(out T perLength);
        T impulse = (spring.Damping * (length - lastLength)).PlusProduct(spring.Stiffness * step, length - spring.Length);
        lastLength = length;
        return impulse * perLength;
    }

    /// <summary>As <see cref="Spring"/>, for a link that acts only while its ends overlap, and never pulls.</summary>
    [MethodImpl(Wide.Inline)]
    public static T Contact(in Triple<T> span, in LinkLanes<T> contact, T step, ref T lastLength)
    {
        T length = span.SquaredAbove(Wide.Of<T>(LeastSquaredLength)).Root(out T perLength);
        T gap = (length - contact.Length).Min(default);
        T lastGap = (lastLength - contact.Length).Min(default);
        T impulse = (contact.Damping * (gap - lastGap)).PlusProduct(contact.Stiffness * step, gap);
        lastLength = length;
        return impulse.Min(default) * perLength;
    }

    /// <summary>
    /// Symplectic Euler: the impulse changes the momentum, the new momentum moves the body, and drag takes its part.
    /// </summary>
    [MethodImpl(Wide.Inline)]
    public static void Move(ref PointLanes<T> point, in Triple<T> position, in Triple<T> impulse, in BodyLanes<T> body)
    {
        T whisper = Wide.Of<T>(Whisper);
        Triple<T> momentum = point.Momentum + impulse;
        point.Position = position.PlusScaled(momentum, body.Push);
        point.Momentum = new Triple<T>(whisper, whisper, whisper).PlusScaled(momentum, body.Keep);
    }

    /// <summary>
    /// Friction, as a correction to the step just taken: the impulse that would make the body stick, held within what the grip
    /// can give at this slipping speed. Being the exact answer for sticking, it cannot chatter or overshoot.
    /// </summary>
    [MethodImpl(Wide.Inline)]
    public static void Rub(ref PointLanes<T> point, in BodyLanes<T> body, in Triple<T> axis, in GripLanes<T> grip)
    {
        T slip = grip.Speed - Velocity(point, body, axis);
        T slipping = slip.Max(default(T) - slip);
        T most = grip.Sliding + grip.Sticking / Wide.Of<T>(1).PlusProduct(grip.DropOff, slipping);
        T toStick = slip / Wide.Of<T>(Whisper).PlusProduct(body.Keep, body.Speed);
        T impulse = toStick.Min(most).Max(default(T) - most);
        point.Position = point.Position.PlusScaled(axis, impulse * body.Push);
        point.Momentum = point.Momentum.PlusScaled(axis, impulse * body.Keep);
    }

    [MethodImpl(Wide.Inline)]
    public static T Velocity(in PointLanes<T> point, in BodyLanes<T> body, in Triple<T> axis) =>
        point.Momentum.Dot(axis) * body.Speed;
}
