using Anukari.Dsp;

namespace Anukari.Audio;

/// <summary>What kind of file a <see cref="SoundFileWriter"/> makes. Immutable, so any thread may use it.</summary>
public sealed record SoundWriteOptions
{
    /// <summary>The kind of file. Absent: what the path's extension says, or WAV where there is none.</summary>
    public SoundFormat? Format { get; init; }

    /// <summary>How samples are stored. FLAC takes 16- and 24-bit integers; the lossy formats ignore it.</summary>
    public SampleEncoding Encoding { get; init; } = SampleEncoding.Pcm24;

    /// <summary>The rate to resample to, 8,000 to 384,000 Hz. Absent: the rate of the audio that is written.</summary>
    public int? FileSampleRate { get; init; }

    /// <summary>How well to resample.</summary>
    public ResamplerQuality Quality { get; init; } = ResamplerQuality.High;

    /// <summary>Whether integers of 16 bits or fewer get triangular dither. Samples that fit exactly never do.</summary>
    public bool Dither { get; init; } = true;

    /// <summary>Whether a file that exists may be replaced.</summary>
    public bool Overwrite { get; init; }
}
