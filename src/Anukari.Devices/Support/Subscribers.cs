using System.Collections.Immutable;
using System.Diagnostics;

namespace Anukari.Devices;

/// <summary>The handlers of an event, each called through the context that was current when it subscribed.</summary>
internal sealed class Subscribers<THandler>
    where THandler : Delegate
{
    private ImmutableList<(THandler Handler, SynchronizationContext? Context)> _all = [];

    public void Add(THandler? handler)
    {
        if (handler is not null)
            ImmutableInterlocked.Update(ref _all, all => all.Add((handler, SynchronizationContext.Current)));
    }

    public void Remove(THandler? handler) => ImmutableInterlocked.Update(
        ref _all, all => all.FindLastIndex(one => one.Handler.Equals(handler)) is >= 0 and int index ? all.RemoveAt(index) : all);

    public void Raise(Action<THandler> call)
    {
        foreach ((THandler handler, SynchronizationContext? context) in _all)
        {
            try
            {
                if (context is null || context == SynchronizationContext.Current)
                    call(handler);
                else
                    context.Post(_ => call(handler), null);
            }
            catch (Exception exception)
            {
                // The calling thread serves every device, so one faulty handler or closed window must not end it.
                Trace.TraceError($"A handler of a device's event failed: {exception}");
            }
        }
    }
}
