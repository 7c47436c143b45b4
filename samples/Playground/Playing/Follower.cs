namespace Playground;

/// <summary>Does slow work on the newest preset in the background, and skips those that a drag has already left behind.</summary>
/// <param name="work">Runs for one preset at a time.</param>
/// <param name="patience">How long a frame waits for work that it has started.</param>
internal sealed class Follower<T>(Func<Revision, T> work, TimeSpan patience) : IDisposable
    where T : class
{
    private Task<(T? Result, string? Refusal)>? _running;
    private Preset? _started;

    /// <summary>What the work gave last, which may be for an older preset.</summary>
    public T? Result { get; private set; }

    /// <summary>Why the last preset was refused, if it was.</summary>
    public string? Refusal { get; private set; }

    public bool HasResultFor(Preset preset) => ReferenceEquals(preset, _started) && _running is null && Result is not null;

    public void Follow(Revision revision)
    {
        Collect(TimeSpan.Zero);
        if (_running is not null || ReferenceEquals(revision.Preset, _started))
            return;
        (_started, _running) = (revision.Preset, Task.Run(() => Attempt(revision)));
        Collect(patience);
    }

    public void Dispose() => _running?.Wait();

    private void Collect(TimeSpan wait)
    {
        if (_running?.Wait(wait) == true)
            ((Result, Refusal), _running) = (_running.Result, null);
    }

    private (T?, string?) Attempt(Revision revision)
    {
        try
        {
            return (work(revision), null);
        }
        catch (PresetException refusal)
        {
            return (null, refusal.Message);
        }
    }
}
