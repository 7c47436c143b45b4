namespace Playground;

/// <summary>Does slow work on the newest preset in the background, and skips those that a drag has already left behind.</summary>
internal sealed class Follower<T>(Func<Revision, T> work, bool waits) : IDisposable
    where T : class
{
    private Task<(T? Result, string? Refusal)>? _running;
    private Preset? _started, _finished;

    /// <summary>What the work gave last, which may be for an older preset.</summary>
    public T? Result { get; private set; }

    /// <summary>Why the last preset was refused, if it was.</summary>
    public string? Refusal { get; private set; }

    public bool HasResultFor(Preset preset) => ReferenceEquals(preset, _finished) && _running is null && Result is not null;

    public void Follow(Revision revision)
    {
        if (_running is null && !ReferenceEquals(revision.Preset, _started))
            (_started, _running) = (revision.Preset, Task.Run(() => Attempt(revision)));
        if (_running is null || !(waits || _running.IsCompleted))
            return;
        (Result, Refusal) = _running.GetAwaiter().GetResult();
        (_finished, _running) = (_started, null);
    }

    public void Dispose() => _running?.Wait();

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
