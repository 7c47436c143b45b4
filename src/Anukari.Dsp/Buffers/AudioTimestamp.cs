using System.Diagnostics;

namespace Anukari.Dsp;

/// <summary>When a frame of audio happens, by either clock or both. The default has neither. Immutable, so any thread.</summary>
/// <param name="SampleTime">The frame's number in its stream.</param>
/// <param name="HostTime">The computer's time, as <see cref="Stopwatch.GetTimestamp"/> counts it.</param>
public readonly record struct AudioTimestamp(long? SampleTime, long? HostTime = null)
{
    /// <summary>
    /// The time of a later frame of the same block. Always counting from a block's start keeps rounding from adding up.
    /// </summary>
    internal AudioTimestamp After(int frames, int sampleRate) =>
        frames == 0 ? this : new(SampleTime + frames, HostTime + (frames * Stopwatch.Frequency + sampleRate / 2) / sampleRate);
}
