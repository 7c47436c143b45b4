using System.ComponentModel;
using System.Diagnostics;

namespace Anukari.Dsp;

/// <summary>Those who listen to one control, each with its own context and the last change that it was told of.</summary>
internal sealed class ControlSubscribers(Control control, ControlCell cell)
{
    private static readonly PropertyChangedEventArgs ValueChanged = new("Value");

    private readonly List<Subscriber> _subscribers = [];

    public void Add(PropertyChangedEventHandler? handler)
    {
        if (handler is null)
            return;
        lock (_subscribers)
        {
            _subscribers.Add(new Subscriber(control, handler, SynchronizationContext.Current) { Version = cell.Version });
            if (_subscribers.Count == 1)
                ControlNotifier.Watch(this);
        }
    }

    public void Remove(PropertyChangedEventHandler? handler)
    {
        lock (_subscribers)
        {
            int index = _subscribers.FindLastIndex(subscriber => subscriber.Handler == handler);
            if (index < 0)
                return;
            _subscribers[index].IsRemoved = true;
            _subscribers.RemoveAt(index);
            if (_subscribers.Count == 0)
                ControlNotifier.Forget(this);
        }
    }

    /// <summary>Tells those who have not yet heard of the latest change. Allocates nothing while there is none.</summary>
    public void Notify()
    {
        int version = cell.Version;
        while (TakeUninformed(version) is { } subscriber)
            subscriber.Deliver();
    }

    private Subscriber? TakeUninformed(int version)
    {
        lock (_subscribers)
        {
            foreach (Subscriber subscriber in _subscribers)
            {
                if (version - subscriber.Version > 0)
                {
                    subscriber.Version = version;
                    return subscriber;
                }
            }
            return null;
        }
    }

    private sealed class Subscriber(Control sender, PropertyChangedEventHandler handler, SynchronizationContext? context)
    {
        public volatile bool IsRemoved;

        public PropertyChangedEventHandler Handler => handler;

        public int Version { get; set; }

        public void Deliver()
        {
            try
            {
                if (context is null)
                    Raise();
                else
                    context.Post(static self => ((Subscriber)self!).Raise(), this);
            }
            catch (Exception exception)
            {
                // The notifier serves every control in the process, so one faulty handler or closed window must not end it.
                Trace.TraceError($"A handler of the control '{sender.Id}' failed: {exception}");
            }
        }

        private void Raise()
        {
            if (!IsRemoved)
                handler(sender, ValueChanged);
        }
    }
}
