using System.Collections.Immutable;

namespace Anukari.Devices;

/// <summary>
/// What a polling thread calls each time round. Calling allocates nothing, so an idle poll brings no collection on.
/// </summary>
internal sealed class Watchers
{
    private ImmutableArray<Action> _all = [];

    public void Add(Action watcher) => ImmutableInterlocked.Update(ref _all, all => all.Add(watcher));

    public void Remove(Action watcher) => ImmutableInterlocked.Update(ref _all, all => all.Remove(watcher));

    public void Call()
    {
        foreach (Action watcher in _all)
            watcher();
    }
}
