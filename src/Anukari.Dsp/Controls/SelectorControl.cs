namespace Anukari.Dsp;

/// <summary>One of a fixed list of choices, such as a waveform.</summary>
public sealed class SelectorControl : Control
{
    /// <summary>Makes a selector. Any thread but the audio thread.</summary>
    /// <param name="id">What identifies it among the controls of its owner.</param>
    /// <param name="name">What to call it in a user interface.</param>
    /// <param name="choices">What to call each choice.</param>
    /// <param name="value">The index of the choice that it starts with.</param>
    /// <param name="channel">The channel that it acts on, counted from 0, or null for all.</param>
    /// <exception cref="ArgumentException">The id is empty, there is no choice, or the value is not an index of one.</exception>
    public SelectorControl(string id, string name, IEnumerable<string> choices, int value = 0, int? channel = null)
        : base(id, name, channel)
    {
        Choices = Array.AsReadOnly((choices ?? throw new ArgumentNullException(nameof(choices))).ToArray());
        if (Choices.Count == 0)
            throw new ArgumentException($"The selector '{id}' needs at least one choice.", nameof(choices));
        Value = value;
        _ = Value; // Compiled here, not on the audio thread.
    }

    private SelectorControl(SelectorControl source)
        : base(source) => Choices = source.Choices;

    /// <summary>What each choice is called. Any thread.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>The index of the current choice. Any thread.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such choice; the old one stays.</exception>
    /// <exception cref="InvalidOperationException">The control is read-only.</exception>
    public int Value
    {
        get => (int)Stored;
        set => Stored = Guard.InRange(value, 0, Choices.Count - 1, Id);
    }

    /// <summary>A view that follows this control and cannot set it, for an owner to hand out. Not the audio thread.</summary>
    public SelectorControl AsReadOnly() => IsReadOnly ? this : new SelectorControl(this);
}
