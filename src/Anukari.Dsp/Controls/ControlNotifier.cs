namespace Anukari.Dsp;

/// <summary>
/// The one thread that reports changes of controls. It polls, because waking a thread takes a lock that the audio thread
/// must not wait for. It runs only while something is subscribed, and keeps no control alive.
/// </summary>
internal static class ControlNotifier
{
    private const int PollMilliseconds = 15;

    private static readonly List<WeakReference<ControlSubscribers>> Watched = [];
    private static bool _isRunning;

    public static bool IsRunning => Volatile.Read(ref _isRunning);

    public static void Watch(ControlSubscribers subscribers)
    {
        lock (Watched)
        {
            Watched.Add(new WeakReference<ControlSubscribers>(subscribers));
            if (_isRunning)
                return;
            new Thread(Run) { Name = "Anukari control notifier", IsBackground = true }.Start();
            _isRunning = true;
        }
    }

    public static void Forget(ControlSubscribers subscribers)
    {
        lock (Watched)
            Watched.RemoveAll(weak => weak.TryGetTarget(out ControlSubscribers? target) && target == subscribers);
    }

    private static void Run()
    {
        List<ControlSubscribers> scratch = [];
        while (Poll(scratch))
            Thread.Sleep(PollMilliseconds);
    }

    private static bool Poll(List<ControlSubscribers> alive)
    {
        lock (Watched)
        {
            Watched.RemoveAll(static weak => !weak.TryGetTarget(out _));
            if (Watched.Count == 0)
                return _isRunning = false;
            foreach (WeakReference<ControlSubscribers> weak in Watched)
            {
                if (weak.TryGetTarget(out ControlSubscribers? subscribers))
                    alive.Add(subscribers);
            }
        }

        // Outside the lock, since a handler may subscribe or unsubscribe.
        foreach (ControlSubscribers subscribers in alive)
            subscribers.Notify();
        alive.Clear();
        return true;
    }
}
