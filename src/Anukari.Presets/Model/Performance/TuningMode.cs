namespace Anukari.Presets;

/// <summary>Which frequency of the network is put on a note's pitch.</summary>
public enum TuningMode
{
    /// <summary>The lowest prominent mode that the exciters drive and the microphones hear.</summary>
    Auto,

    /// <summary><see cref="Tuning.Frequency"/>.</summary>
    Fixed,

    /// <summary>None: model time is real time at <see cref="Tuning.RootNote"/>, and its speed doubles per octave.</summary>
    Natural,
}
