using Anukari.Dsp;
using Anukari.Physics;
using CommunityToolkit.HighPerformance;

namespace Anukari.Cli;

/// <summary>A synthesizer that is fed by another sound.</summary>
internal sealed class Effect(Synthesizer synthesizer, IAudioSource input) : IAudioSource
{
    private const int BlockFrames = 4096;

    private readonly float[,] _heard = new float[input.Channels, BlockFrames];

    public int Channels => synthesizer.Channels;

    public int SampleRate => synthesizer.SampleRate;

    public void Render(Span2D<float> output)
    {
        for (int start = 0; start < output.Width; start += BlockFrames)
        {
            int frames = Math.Min(BlockFrames, output.Width - start);
            Span2D<float> heard = _heard.AsSpan2D(0, 0, input.Channels, frames);
            input.Render(heard);
            synthesizer.Process(heard, output.Slice(0, start, output.Height, frames));
        }
    }
}
