namespace Anukari.Physics;

/// <summary>A vector in space for each lane.</summary>
[method: MethodImpl(Wide.Inline)]
internal readonly struct Triple<T>(T x, T y, T z)
    where T : unmanaged, IWide<T>
{
    public readonly T X = x;
    public readonly T Y = y;
    public readonly T Z = z;

    [MethodImpl(Wide.Inline)]
    public static Triple<T> operator +(in Triple<T> left, in Triple<T> right) =>
        new(left.X.Plus(right.X), left.Y.Plus(right.Y), left.Z.Plus(right.Z));

    [MethodImpl(Wide.Inline)]
    public static Triple<T> operator -(in Triple<T> left, in Triple<T> right) =>
        new(left.X.Minus(right.X), left.Y.Minus(right.Y), left.Z.Minus(right.Z));

    [MethodImpl(Wide.Inline)]
    public static Triple<T> operator *(in Triple<T> vector, T scale) =>
        new(vector.X.Times(scale), vector.Y.Times(scale), vector.Z.Times(scale));

    [MethodImpl(Wide.Inline)]
    public Triple<T> PlusScaled(in Triple<T> vector, T scale) =>
        new(X.PlusProduct(vector.X, scale), Y.PlusProduct(vector.Y, scale), Z.PlusProduct(vector.Z, scale));

    [MethodImpl(Wide.Inline)]
    public Triple<T> MinusScaled(in Triple<T> vector, T scale) =>
        new(X.MinusProduct(vector.X, scale), Y.MinusProduct(vector.Y, scale), Z.MinusProduct(vector.Z, scale));

    [MethodImpl(Wide.Inline)]
    public T Dot(in Triple<T> other) => X.Times(other.X).PlusProduct(Y, other.Y).PlusProduct(Z, other.Z);

    /// <summary><paramref name="floor"/> plus the square of the length.</summary>
    [MethodImpl(Wide.Inline)]
    public T SquaredAbove(T floor) => floor.PlusProduct(X, X).PlusProduct(Y, Y).PlusProduct(Z, Z);

    [MethodImpl(Wide.Inline)]
    public Triple<T> Shuffle(T order) => new(X.Shuffle(order), Y.Shuffle(order), Z.Shuffle(order));
}
