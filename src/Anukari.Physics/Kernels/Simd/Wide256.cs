using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Anukari.Physics;

/// <summary>Four lanes: AVX2.</summary>
[method: MethodImpl(Wide.Inline)]
internal readonly struct Wide256(Vector256<double> lanes) : IWide<Wide256>
{
    private readonly Vector256<double> _lanes = lanes;

    [MethodImpl(Wide.Inline)]
    public Wide256 Splat(double value) => new(Vector256.Create(value));

    [MethodImpl(Wide.Inline)]
    public Wide256 Plus(Wide256 other) => new(_lanes + other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide256 Minus(Wide256 other) => new(_lanes - other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide256 Times(Wide256 other) => new(_lanes * other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide256 Over(Wide256 other) => new(_lanes / other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide256 PlusProduct(Wide256 left, Wide256 right) =>
        new(Fma.IsSupported ? Fma.MultiplyAdd(left._lanes, right._lanes, _lanes) : _lanes + left._lanes * right._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide256 MinusProduct(Wide256 left, Wide256 right) =>
        new(Fma.IsSupported ? Fma.MultiplyAddNegated(left._lanes, right._lanes, _lanes) : _lanes - left._lanes * right._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide256 Min(Wide256 other) =>
        new(Avx.IsSupported ? Avx.Min(_lanes, other._lanes) : Vector256.Min(_lanes, other._lanes));

    [MethodImpl(Wide.Inline)]
    public Wide256 Max(Wide256 other) =>
        new(Avx.IsSupported ? Avx.Max(_lanes, other._lanes) : Vector256.Max(_lanes, other._lanes));

    [MethodImpl(Wide.Inline)]
    public Wide256 Root(out Wide256 reciprocal)
    {
        Vector256<double> root = Vector256.Sqrt(_lanes);
        reciprocal = new(Vector256<double>.One / root);
        return new(root);
    }

    [MethodImpl(Wide.Inline)]
    public Wide256 Shuffle(Wide256 order) =>
        new(Avx2.IsSupported
            ? Avx2.PermuteVar8x32(_lanes.AsSingle(), order._lanes.AsInt32()).AsDouble()
            : Vector256.Shuffle(_lanes.AsSingle(), order._lanes.AsInt32()).AsDouble());
}
