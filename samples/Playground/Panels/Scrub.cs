namespace Playground;

/// <summary>How a number follows a sideways drag: by steps in a narrow range, and by ratios in one that spans decades.</summary>
internal static class Scrub
{
    private const double PixelsPerRange = 240, PixelsPerDoubling = 70, PixelsPerWhole = 8;

    /// <summary>How far along its range a value is, where that means something to the eye.</summary>
    public static float? Share(Parameter parameter, double? value) =>
        parameter.Type == ParameterType.Number && parameter.Maximum - parameter.Minimum <= 2
            ? (float?)((value - parameter.Minimum) / (parameter.Maximum - parameter.Minimum))
            : null;

    public static double Moved(Parameter parameter, double? value, Input input)
    {
        double from = value ?? Math.Clamp(0, parameter.Minimum, parameter.Maximum), range = parameter.Maximum - parameter.Minimum;
        double pixels = input.Motion.X * (input.IsShiftDown ? 0.1 : 1);
        double moved = parameter.Type switch
        {
            ParameterType.WholeNumber => from + Notch(input.Pointer) - Notch(input.Pointer - input.Motion),
            ParameterType.Position => from + pixels * 0.001,
            ParameterType.Direction => from + pixels * 0.01,
            _ when range <= 2 => from + pixels * range / PixelsPerRange,
            _ when parameter.Minimum >= 0 => (from > 0 ? from : 0.01) * Math.Pow(2, pixels / PixelsPerDoubling),
            _ when parameter.Unit.Length > 0 && range < 2000 => from + pixels * 0.1,
            _ => from + pixels * Math.Max(Math.Abs(from), 0.1) / 100,
        };
        return Math.Clamp(Wording.Number($"{moved:G5}") ?? from, parameter.Minimum, parameter.Maximum);
    }

    private static double Notch(Vector2 pointer) => Math.Floor(pointer.X / PixelsPerWhole);
}
