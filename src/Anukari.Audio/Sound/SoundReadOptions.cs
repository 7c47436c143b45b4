using Anukari.Dsp;

namespace Anukari.Audio;

/// <summary>How a <see cref="SoundFileReader"/> presents a file. Immutable, so any thread may use it.</summary>
public sealed record SoundReadOptions
{
    /// <summary>The rate to resample to, 8,000 to 384,000 Hz. Absent: the file's own.</summary>
    public int? SampleRate { get; init; }

    /// <summary>How well to resample.</summary>
    public ResamplerQuality Quality { get; init; } = ResamplerQuality.High;

    /// <summary>
    /// The channels to read, with the lowest bit for the first; 0, as at first, for all. Bits past the file's are ignored.
    /// </summary>
    public ulong ChannelMask { get; init; }
}
