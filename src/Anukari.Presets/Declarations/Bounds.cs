using System.Globalization;

namespace Anukari.Presets;

/// <summary>The range and unit of a number. Those that several parameters share are named here.</summary>
internal sealed record Bounds(double Minimum, double Maximum, string Unit = "")
{
    public static Bounds Fraction { get; } = new(0, 1);

    public static Bounds Bipolar { get; } = new(-1, 1);

    public static Bounds Gain { get; } = new(-200, 200, "dB");

    public static Bounds Seconds { get; } = new(0, 600, "s");

    public static Bounds Coordinate { get; } = new(-1e6, 1e6, "m");

    public static Bounds Angle { get; } = new(-720, 720, "degrees");

    public static Bounds Note { get; } = new(0, 127);

    public static Bounds MidiChannel { get; } = new(1, 16);

    public static Bounds BendRange { get; } = new(0, 96, "semitones");

    public static Bounds PulseWidth { get; } = new(0.01, 0.99);

    public static Bounds Stiffness { get; } = new(0, 1e12, "N/m");

    public static Bounds Length { get; } = new(0, 1e7, "m");

    public static Bounds LinkDamping { get; } = new(0, 1e6, "N s/m");

    public static Bounds Cells { get; } = new(2, 500);

    public double Clamp(double value) => Math.Clamp(value, Minimum, Maximum);

    public bool Contains(double value) => value >= Minimum && value <= Maximum;

    public override string ToString() => $"from {Short(Minimum)} to {Short(Maximum)} {Unit}".TrimEnd();

    private static string Short(double value) =>
        value.ToString(value == 0 || Math.Abs(value) is >= 1e-3 and < 1e6 ? "0.###" : "0.###e0", CultureInfo.InvariantCulture);
}
