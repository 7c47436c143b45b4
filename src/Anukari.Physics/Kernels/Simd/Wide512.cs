using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Anukari.Physics;

/// <summary>Eight lanes: AVX-512.</summary>
[method: MethodImpl(Wide.Inline)]
internal readonly struct Wide512(Vector512<double> lanes) : IWide<Wide512>
{
    private readonly Vector512<double> _lanes = lanes;

    [MethodImpl(Wide.Inline)]
    public Wide512 Splat(double value) => new(Vector512.Create(value));

    [MethodImpl(Wide.Inline)]
    public Wide512 Plus(Wide512 other) => new(_lanes + other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide512 Minus(Wide512 other) => new(_lanes - other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide512 Times(Wide512 other) => new(_lanes * other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide512 Over(Wide512 other) => new(_lanes / other._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide512 PlusProduct(Wide512 left, Wide512 right) =>
        new(Avx512F.IsSupported
            ? Avx512F.FusedMultiplyAdd(left._lanes, right._lanes, _lanes)
            : _lanes + left._lanes * right._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide512 MinusProduct(Wide512 left, Wide512 right) =>
        new(Avx512F.IsSupported
            ? Avx512F.FusedMultiplyAddNegated(left._lanes, right._lanes, _lanes)
            : _lanes - left._lanes * right._lanes);

    [MethodImpl(Wide.Inline)]
    public Wide512 Min(Wide512 other) =>
        new(Avx512F.IsSupported ? Avx512F.Min(_lanes, other._lanes) : Vector512.Min(_lanes, other._lanes));

    [MethodImpl(Wide.Inline)]
    public Wide512 Max(Wide512 other) =>
        new(Avx512F.IsSupported ? Avx512F.Max(_lanes, other._lanes) : Vector512.Max(_lanes, other._lanes));

    [MethodImpl(Wide.Inline)]
    public Wide512 Root(out Wide512 reciprocal)
    {
        Vector512<double> root = Vector512.Sqrt(_lanes);
        reciprocal = new(Vector512<double>.One / root);
        return new(root);
    }

    [MethodImpl(Wide.Inline)]
    public Wide512 Shuffle(Wide512 order) =>
        new(Avx512F.IsSupported
            ? Avx512F.PermuteVar16x32(_lanes.AsSingle(), order._lanes.AsInt32()).AsDouble()
            : Vector512.Shuffle(_lanes.AsSingle(), order._lanes.AsInt32()).AsDouble());
}
