namespace Anukari.Physics;

/// <summary>
/// A few doubles side by side, and all that the solver asks of them. The members are not static because .NET Standard has no
/// static members in interfaces.
/// </summary>
internal interface IWide<T>
    where T : unmanaged, IWide<T>
{
    T Splat(double value);

    T Plus(T other);

    T Minus(T other);

    T Times(T other);

    T Over(T other);

    /// <summary>this + left * right, rounded once where the processor can.</summary>
    T PlusProduct(T left, T right);

    /// <summary>this - left * right, rounded once where the processor can.</summary>
    T MinusProduct(T left, T right);

    T Min(T other);

    T Max(T other);

    /// <summary>The square root of a positive number, and one over that.</summary>
    T Root(out T reciprocal);

    /// <summary>
    /// Rearranges the lanes. Each lane of <paramref name="order"/> holds the indices of its source's two 32-bit halves.
    /// </summary>
    T Shuffle(T order);
}

internal static class Wide
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static T Of<T>(double value)
        where T : unmanaged, IWide<T> => default(T).Splat(value);

    extension<T>(T)
        where T : unmanaged, IWide<T>
    {
        [MethodImpl(Inline)]
        public static T operator +(T left, T right) => left.Plus(right);

        [MethodImpl(Inline)]
        public static T operator -(T left, T right) => left.Minus(right);

        [MethodImpl(Inline)]
        public static T operator *(T left, T right) => left.Times(right);

        [MethodImpl(Inline)]
        public static T operator /(T left, T right) => left.Over(right);
    }
}
