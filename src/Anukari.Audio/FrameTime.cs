namespace Anukari.Audio;

/// <summary>Converts between times and counts of frames, to the nearest of each.</summary>
internal static class FrameTime
{
    public static long ToFrames(TimeSpan time, int sampleRate) => Scale(time.Ticks, sampleRate, TimeSpan.TicksPerSecond);

    public static TimeSpan ToTime(long frames, int sampleRate) => new(Scale(frames, TimeSpan.TicksPerSecond, sampleRate));

    private static long Scale(long value, long numerator, long denominator) =>
        value / denominator * numerator + (value % denominator * numerator + denominator / 2) / denominator;
}
