using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

/// <summary>Something that makes sound on demand, such as a synthesizer.</summary>
public interface IAudioSource
{
    /// <summary>The number of channels that <see cref="Render"/> fills. Any thread.</summary>
    int Channels { get; }

    /// <summary>Frames per second. Any thread.</summary>
    int SampleRate { get; }

    /// <summary>Overwrites <paramref name="output"/> with the next frames. The audio thread: one caller at a time.</summary>
    /// <param name="output">One row per channel.</param>
    void Render(Span2D<float> output);
}
