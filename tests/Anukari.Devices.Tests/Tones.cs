using Anukari.Dsp;
using CommunityToolkit.HighPerformance;

namespace Anukari.Devices.Tests;

/// <summary>A sine at half of full scale in each channel.</summary>
internal sealed class Tones(int sampleRate, params double[] frequencies) : IAudioSource
{
    private long _frames;

    public int Channels => frequencies.Length;

    public int SampleRate => sampleRate;

    public long Frames => Volatile.Read(ref _frames);

    public void Render(Span2D<float> output)
    {
        for (int channel = 0; channel < Channels; channel++)
        {
            double radiansPerFrame = 2 * Math.PI * frequencies[channel] / sampleRate;
            for (int frame = 0; frame < output.Width; frame++)
                output[channel, frame] = (float)(0.5 * Math.Sin(radiansPerFrame * (_frames + frame)));
        }
        Interlocked.Add(ref _frames, output.Width);
    }
}
