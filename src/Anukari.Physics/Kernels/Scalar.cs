namespace Anukari.Physics;

/// <summary>One lane: plain doubles, for any processor and runtime.</summary>
internal readonly struct Scalar(double value) : IWide<Scalar>
{
    private readonly double _value = value;

    public Scalar Splat(double value) => new(value);

    public Scalar Plus(Scalar other) => new(_value + other._value);

    public Scalar Minus(Scalar other) => new(_value - other._value);

    public Scalar Times(Scalar other) => new(_value * other._value);

    public Scalar Over(Scalar other) => new(_value / other._value);

    [MethodImpl(Wide.Inline)]
    public Scalar PlusProduct(Scalar left, Scalar right) => new(_value + left._value * right._value);

    [MethodImpl(Wide.Inline)]
    public Scalar MinusProduct(Scalar left, Scalar right) => new(_value - left._value * right._value);

    [MethodImpl(Wide.Inline)]
    public Scalar Min(Scalar other) => new(other._value < _value ? other._value : _value);

    [MethodImpl(Wide.Inline)]
    public Scalar Max(Scalar other) => new(other._value > _value ? other._value : _value);

    [MethodImpl(Wide.Inline)]
    public Scalar Root(out Scalar reciprocal)
    {
        double root = Math.Sqrt(_value);
        reciprocal = new(1 / root);
        return new(root);
    }

    public Scalar Shuffle(Scalar order) => this;
}
