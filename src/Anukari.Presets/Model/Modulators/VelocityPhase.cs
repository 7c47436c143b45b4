namespace Anukari.Presets;

/// <summary>Which movement of a key a <see cref="VelocityModulator"/> takes.</summary>
public enum VelocityPhase
{
    /// <summary>The press.</summary>
    NoteOn,

    /// <summary>The letting go; 0 until then.</summary>
    NoteOff,

    /// <summary>The press, then the letting go.</summary>
    Both,
}
