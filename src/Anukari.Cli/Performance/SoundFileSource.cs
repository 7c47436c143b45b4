using Anukari.Audio;
using CommunityToolkit.HighPerformance;

namespace Anukari.Cli;

/// <summary>A sound file as the input of an effect. Rendering it waits for the disk.</summary>
internal sealed class SoundFileSource(SoundFileReader reader) : IFiniteSource
{
    public int Channels => reader.Channels;

    public int SampleRate => reader.SampleRate;

    public long Frames => reader.Frames;

    public bool IsOver { get; private set; }

    public void Render(Span2D<float> output)
    {
        output.Clear();
        IsOver = IsOver || reader.Read(output) < output.Width;
    }

    public void Dispose() => reader.Dispose();
}
