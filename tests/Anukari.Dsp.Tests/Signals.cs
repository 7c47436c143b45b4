namespace Anukari.Dsp.Tests;

/// <summary>Test audio, one row per channel, and ways to cut it up and measure it.</summary>
internal static class Signals
{
    /// <summary>What makes each property test try the same cases on every run.</summary>
    public const string Seed = "2026,1221";

    public static float[,] From(int channels, int frames, Func<int, int, double> sample)
    {
        var audio = new float[channels, frames];
        for (int channel = 0; channel < channels; channel++)
        {
            for (int frame = 0; frame < frames; frame++)
                audio[channel, frame] = (float)sample(channel, frame);
        }
        return audio;
    }

    public static float[,] Constant(int channels, int frames, double value) => From(channels, frames, (_, _) => value);

    public static float[,] Sine(int channels, int frames, double cyclesPerFrame, double amplitude = 1, double phase = 0) =>
        From(channels, frames, (_, frame) => amplitude * Math.Sin(2 * Math.PI * cyclesPerFrame * frame + phase));

    public static float[,] Noise(int channels, int frames, Random random, double amplitude = 1) =>
        From(channels, frames, (_, _) => amplitude * (2 * random.NextDouble() - 1));

    /// <summary>Quiet noise with a few peaks of up to 60 dB over full scale.</summary>
    public static float[,] Spiky(int channels, int frames, Random random) =>
        From(channels, frames, (_, _) => (random.NextDouble() - 0.5) * (random.Next(200) == 0 ? random.Next(2000) : 1));

    public static Span2D<float> Frames(this float[,] audio, int start, int count) =>
        count == 0 ? default : audio.AsSpan2D(0, start, audio.GetLength(0), count);

    public static Span2D<float> Frames(this float[,] audio, int start) => audio.Frames(start, audio.GetLength(1) - start);

    public static float[] Row(this float[,] audio, int channel) => audio.GetRowSpan(channel).ToArray();

    public static float[,] Copy(this float[,] audio) => (float[,])audio.Clone();

    /// <summary>Cuts so many frames into blocks of random lengths.</summary>
    public static IEnumerable<(int Start, int Count)> Blocks(int frames, Random random, int longest = 700)
    {
        for (int start = 0, count; start < frames; start += count)
        {
            count = Math.Min(frames - start, 1 + random.Next(random.Next(3) == 0 ? 4 : longest));
            yield return (start, count);
        }
    }

    public static float Peak(this float[,] audio) => audio.Cast<float>().Select(Math.Abs).Aggregate(0f, Math.Max);

    public static double ToDb(double amplitude) => 20 * Math.Log10(amplitude);

    public static double FromDb(double decibels) => Math.Pow(10, decibels / 20);

    public static void AssertSameBits(float[,] expected, float[,] actual)
    {
        Assert.Equal((expected.GetLength(0), expected.GetLength(1)), (actual.GetLength(0), actual.GetLength(1)));
        Assert.Equal(expected.AsSpan().Cast<float, int>(), actual.AsSpan().Cast<float, int>());
    }
}
