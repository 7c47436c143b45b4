using System.Numerics;
using System.Runtime.CompilerServices;
using Anukari.Dsp;

namespace Anukari.Devices;

/// <summary>Checks of settings, made when they are set and not when a device is opened with them.</summary>
internal static class Check
{
    public static int SampleRate(int sampleRate) => InRange(sampleRate, 8_000, 384_000);

    public static T InRange<T>(T value, T least, T most, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : INumber<T> => value >= least && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(
                name, FormattableString.Invariant($"{name} is {value}, but must be from {least} to {most}."));

    public static ResamplerQuality Defined(ResamplerQuality quality) => Enum.IsDefined(quality)
        ? quality
        : throw new ArgumentOutOfRangeException(nameof(quality), $"There is no resampler quality {quality}.");
}
