namespace Anukari.Dsp;

/// <summary>How much work a <see cref="Resampler"/> does. Pass bands are fractions of the lower Nyquist frequency.</summary>
public enum ResamplerQuality
{
    /// <summary>Aliases 50 dB down, flat to 60%.</summary>
    Lowest,

    /// <summary>Aliases 70 dB down, flat to 70%.</summary>
    Low,

    /// <summary>Aliases 85 dB down, flat to 80%.</summary>
    Medium,

    /// <summary>Aliases 100 dB down, flat to 90%.</summary>
    High,

    /// <summary>Aliases 125 dB down, flat to 95%.</summary>
    Highest,
}
