namespace Anukari.Dsp;

/// <summary>A switch, such as a mute.</summary>
public sealed class ToggleControl : Control
{
    /// <summary>Makes a switch. Any thread but the audio thread.</summary>
    /// <param name="id">What identifies it among the controls of its owner.</param>
    /// <param name="name">What to call it in a user interface.</param>
    /// <param name="value">Whether it starts on.</param>
    /// <param name="channel">The channel that it acts on, counted from 0, or null for all.</param>
    /// <exception cref="ArgumentException">The id is empty.</exception>
    public ToggleControl(string id, string name, bool value = false, int? channel = null)
        : base(id, name, channel)
    {
        Value = value;
        _ = Value; // Compiled here, not on the audio thread.
    }

    private ToggleControl(ToggleControl source)
        : base(source)
    {
    }

    /// <summary>Whether it is on. Any thread.</summary>
    /// <exception cref="InvalidOperationException">The control is read-only.</exception>
    public bool Value
    {
        get => Stored != 0;
        set => Stored = value ? 1 : 0;
    }

    /// <summary>A view that follows this control and cannot set it, for an owner to hand out. Not the audio thread.</summary>
    public ToggleControl AsReadOnly() => IsReadOnly ? this : new ToggleControl(this);
}
