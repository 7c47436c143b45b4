using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

/// <summary>A block where it lies in an <see cref="AudioCircularBuffer"/>, valid until it is consumed.</summary>
public readonly ref struct AudioBlock
{
    internal AudioBlock(Span2D<float> audio, AudioTimestamp timestamp)
    {
        Audio = audio;
        Timestamp = timestamp;
    }

    /// <summary>The frames that have not been consumed, one row per channel. The consumer, which may change them.</summary>
    public Span2D<float> Audio { get; }

    /// <summary>The time of the first of them. The consumer.</summary>
    public AudioTimestamp Timestamp { get; }
}
