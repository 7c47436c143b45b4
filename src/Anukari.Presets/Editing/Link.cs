namespace Anukari.Presets;

/// <summary>A line that an editor draws between two entities. Immutable, so any thread may use it.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="From">The id or place at which it starts.</param>
/// <param name="To">The id or place at which it ends. Empty: the preset itself, which can be modulated.</param>
public sealed record Link(LinkKind Kind, string From, string To)
{
    /// <summary>The id of the spring, contact, delay line or modulation that it stands for, where that has one.</summary>
    public string Id { get; init; } = "";
}
