namespace Anukari.Presets;

/// <summary>The cycle of an <see cref="Oscillator"/> or an <see cref="Lfo"/>, between -1 and 1.</summary>
public enum Waveform
{
    /// <summary>A pure tone.</summary>
    Sine,

    /// <summary>Rises evenly, then drops.</summary>
    Sawtooth,

    /// <summary>High, then low.</summary>
    Rectangle,

    /// <summary>White noise, whatever the frequency.</summary>
    Noise,

    /// <summary>A new random level for each cycle.</summary>
    SampleAndHold,

    /// <summary>Rises and falls evenly.</summary>
    Triangle,
}
