namespace Anukari.Presets;

/// <summary>
/// A part of an instrument. Every entity is immutable, so any thread may use it; <c>with</c> makes a changed copy.
/// </summary>
public abstract record Entity
{
    private protected Entity(string id) => Id = id;

    /// <summary>The name by which other entities refer to this one: unique in its preset. A link may leave it empty.</summary>
    public string Id { get; init; }
}
