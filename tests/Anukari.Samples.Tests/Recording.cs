using System.Numerics;
using Anukari.Audio;
using CommunityToolkit.HighPerformance;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Anukari.Samples.Tests;

/// <summary>One channel of sound, and what can be measured in it.</summary>
internal sealed record Recording(float[] Samples, int SampleRate = 48000)
{
    public double Rms => Math.Sqrt(Samples.Average(sample => (double)sample * sample));

    public double Onset => (double)Array.FindIndex(Samples, sample => Math.Abs(sample) > 0.001) / SampleRate;

    public double StrongestHz => Spectrum().MaxBy(bin => bin.Power).Hz;

    public double CentroidHz => Spectrum().Sum(bin => bin.Hz * bin.Power) / Spectrum().Sum(bin => bin.Power);

    public static Recording[] Read(string path)
    {
        using var reader = SoundFileReader.Open(path);
        float[,] audio = new float[reader.Channels, reader.Frames];
        reader.Read(audio);
        return [.. Enumerable.Range(0, reader.Channels).Select(Channel)];

        Recording Channel(int row) => new([.. audio.GetRowSpan(row)], reader.SampleRate);
    }

    public Recording Part(double start, double seconds) =>
        this with { Samples = Samples.AsSpan((int)(start * SampleRate), (int)(seconds * SampleRate)).ToArray() };

    /// <summary>The part of the power that lies within 10 Hz of a frequency.</summary>
    public double ShareAt(double hz) =>
        Spectrum().Where(bin => Math.Abs(bin.Hz - hz) < 10).Sum(bin => bin.Power) / Spectrum().Sum(bin => bin.Power);

    private IEnumerable<(double Hz, double Power)> Spectrum()
    {
        var bins = new Complex[1 << 16];
        double[] window = Window.Hann(Samples.Length);
        for (int i = 0; i < Samples.Length; i++)
            bins[i] = Samples[i] * window[i];
        Fourier.Forward(bins);
        return bins[..(bins.Length / 2)].Select((bin, i) => ((double)i * SampleRate / bins.Length, bin.MagnitudeSquared()));
    }
}
