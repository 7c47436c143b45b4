namespace Anukari.Presets;

/// <summary>The ways in which two entities can be linked.</summary>
public enum LinkKind
{
    /// <summary>A <see cref="Presets.Spring"/> between two bodies, or a body and an anchor.</summary>
    Spring,

    /// <summary>A <see cref="Presets.Contact"/> between two bodies, or a body and an anchor.</summary>
    Contact,

    /// <summary>From an exciter to one of its <see cref="Exciter.Bodies"/>.</summary>
    Excitation,

    /// <summary>From a microphone to one of its <see cref="Microphone.Bodies"/>.</summary>
    Hearing,

    /// <summary>A <see cref="Presets.DelayLine"/> from a microphone to an audio input.</summary>
    DelayLine,

    /// <summary>From an envelope follower to its one <see cref="EnvelopeFollower.Microphone"/>.</summary>
    Following,

    /// <summary>A <see cref="Presets.Modulation"/> from a modulator to anything that has a number to move.</summary>
    Modulation,
}
