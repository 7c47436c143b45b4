namespace Anukari.Physics;

/// <summary>Keeps numbers finite and clear of the subnormal range, where arithmetic is slow.</summary>
internal static class Sample
{
    private const double Negligible = 1e-30;

    /// <summary>Far beyond full scale, yet a product of it with every gain still fits single precision.</summary>
    private const double Huge = 1e13;

    /// <summary>400 dB below full scale, yet a product of it with a filter's smallest tap is still normal.</summary>
    private const double Faint = 1e-20;

    /// <summary>Zero for a faint or NaN value, and a huge one for any greater.</summary>
    [MethodImpl(Wide.Inline)]
    public static float Tame(double value)
    {
        double size = Math.Abs(value);
        return size > Faint && size < Huge ? (float)value : size >= Huge ? (float)(value < 0 ? -Huge : Huge) : 0;
    }

    [MethodImpl(Wide.Inline)]
    public static double Flush(double value) => Math.Abs(value) < Negligible ? 0 : value;

    [MethodImpl(Wide.Inline)]
    public static Vector3D Flush(Vector3D vector) => new(Flush(vector.X), Flush(vector.Y), Flush(vector.Z));

    /// <summary>An exponential approach that arrives, so that what has stopped moving costs nothing.</summary>
    [MethodImpl(Wide.Inline)]
    public static double Approach(double value, double target, double seconds, double timeConstant) =>
        timeConstant <= 0 || Math.Abs(target - value) < 1e-7
            ? target
            : target + (value - target) * Math.Exp(-Math.Min(seconds / timeConstant, 50));
}

internal static class Decibels
{
    /// <summary>The natural logarithm of a fall of 60 dB.</summary>
    public const double Sixty = 6.907755278982137;

    [MethodImpl(Wide.Inline)]
    public static double ToGain(double decibels) => Math.Exp(decibels * (Sixty / 60));
}
