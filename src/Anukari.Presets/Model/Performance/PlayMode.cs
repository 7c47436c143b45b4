namespace Anukari.Presets;

/// <summary>How notes share the network.</summary>
public enum PlayMode
{
    /// <summary>Each note has a copy of the network, whose time runs at the speed that gives its pitch.</summary>
    Polyphonic,

    /// <summary>All notes excite one network in real time, as on a handpan.</summary>
    Shared,

    /// <summary>
    /// As <see cref="Polyphonic"/>, with MIDI Polyphonic Expression: a channel per note, under a master channel.
    /// </summary>
    Mpe,
}
