namespace Anukari.Dsp;

/// <summary>A number within a range, such as a volume.</summary>
public sealed class LevelControl : Control
{
    /// <summary>Makes a level. Any thread but the audio thread.</summary>
    /// <param name="id">What identifies it among the controls of its owner.</param>
    /// <param name="name">What to call it in a user interface.</param>
    /// <param name="minimum">The least value.</param>
    /// <param name="maximum">The greatest value.</param>
    /// <param name="value">The value that it starts with.</param>
    /// <param name="unit">The unit's symbol, such as <c>dB</c>.</param>
    /// <param name="channel">The channel that it acts on, counted from 0, or null for all.</param>
    /// <exception cref="ArgumentException">The id is empty, the range is not finite, or the value lies outside it.</exception>
    public LevelControl(
        string id, string name, double minimum, double maximum, double value, string unit = "", int? channel = null)
        : base(id, name, channel)
    {
        Minimum = Guard.InRange(minimum, double.MinValue, double.MaxValue);
        Maximum = Guard.InRange(maximum, minimum, double.MaxValue);
        Unit = unit ?? throw new ArgumentNullException(nameof(unit));
        Value = value;
        _ = Value; // Compiled here, not on the audio thread.
    }

    private LevelControl(LevelControl source)
        : base(source) => (Minimum, Maximum, Unit) = (source.Minimum, source.Maximum, source.Unit);

    /// <summary>The least value. Any thread.</summary>
    public double Minimum { get; }

    /// <summary>The greatest value. Any thread.</summary>
    public double Maximum { get; }

    /// <summary>The unit's symbol, or empty for a plain number. Any thread.</summary>
    public string Unit { get; }

    /// <summary>The level. Any thread.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The new value is NaN or outside the range; the old one stays.</exception>
    /// <exception cref="InvalidOperationException">The control is read-only.</exception>
    public double Value
    {
        get => Stored;
        set => Stored = Guard.InRange(value, Minimum, Maximum, Id);
    }

    /// <summary>A view that follows this control and cannot set it, for an owner to hand out. Not the audio thread.</summary>
    public LevelControl AsReadOnly() => IsReadOnly ? this : new LevelControl(this);
}
