namespace Anukari.Physics;

/// <summary>A parameter, and what modulation can do to it.</summary>
/// <param name="Base">Its value in the preset.</param>
/// <param name="Blend">Which of a voice's <see cref="Blends"/> moves it, or -1.</param>
/// <param name="Least">It is never less. The stability bound relies on that, so reading enforces it.</param>
/// <param name="Greatest">It is never greater.</param>
/// <param name="Resting">Its value with the macros where the preset leaves them, and no other modulation.</param>
internal readonly record struct Setting(double Base, int Blend, double Least, double Greatest, double Resting)
{
    public bool IsModulated => Blend >= 0;

    public static Setting Fixed(double value) => new(value, -1, value, value, value);
}

internal readonly record struct PointSetting(Setting X, Setting Y, Setting Z)
{
    public bool IsModulated => X.IsModulated || Y.IsModulated || Z.IsModulated;

    public Vector3D Read(Blends blends) => new(blends[X], blends[Y], blends[Z]);
}

/// <summary>
/// A voice's modulation at one instant. Parameters that the same modulations reach share a blend, a sum and a product, so
/// modulating a thousand springs alike is worked out once.
/// </summary>
internal sealed class Blends(int count)
{
    public double[] Sums { get; } = new double[count];

    public double[] Products { get; } = new double[count];

    public double this[in Setting setting]
    {
        [MethodImpl(Wide.Inline)]
        get => setting.Blend < 0
            ? setting.Base
            : Math.Min(Math.Max((setting.Base + Sums[setting.Blend]) * Products[setting.Blend], setting.Least), setting.Greatest);
    }

    public void CopyTo(Blends other)
    {
        Array.Copy(Sums, other.Sums, Sums.Length);
        Array.Copy(Products, other.Products, Products.Length);
    }
}

/// <summary>A number on its way from one tick's value to the next, in a straight line.</summary>
internal readonly record struct Glide(double From, double To)
{
    /// <summary>Its value in the frame that lies <paramref name="phase"/> frames after the tick.</summary>
    [MethodImpl(Wide.Inline)]
    public double At(int phase) => From + (To - From) * ((phase + 1) * (1.0 / Clock.TickFrames));

    public Glide FromDecibels() => From == To ? Steady(Decibels.ToGain(To)) : new(Decibels.ToGain(From), Decibels.ToGain(To));

    public static Glide Steady(double value) => new(value, value);
}
