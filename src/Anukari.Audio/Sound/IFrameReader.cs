using CommunityToolkit.HighPerformance;

namespace Anukari.Audio;

/// <summary>A stage between a decoder and its user, which gives planar frames.</summary>
internal interface IFrameReader
{
    int Channels { get; }

    int SampleRate { get; }

    long Frames { get; }

    /// <summary>Fills some of a block that is not empty, and returns how many frames, which is 0 only at the end.</summary>
    int Read(Span2D<float> output);

    /// <summary>Goes to a frame, or to the end if that comes first, and returns where that is.</summary>
    long Seek(long frame);
}
