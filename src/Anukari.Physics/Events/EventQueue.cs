namespace Anukari.Physics;

/// <summary>
/// Carries events from any number of threads to the audio thread, with no lock, and hands them over in the order of their frames
/// and then of their calls.
/// </summary>
internal sealed class EventQueue(int capacity)
{
    // Releases have as much room again to themselves.
    private readonly Event[] _posted = new Event[2 * capacity];
    private readonly long[] _published = new long[2 * capacity];
    private readonly Event[] _heap = new Event[2 * capacity];
    private int _waiting;
    private long _tickets;
    private long _collected;
    private int _heapCount;
    private long _dropped;

    /// <summary>The latest frame of a release for which even that room was full, or -1. Every note is released then.</summary>
    private long _overflowFrame = -1;

    public long Dropped => Interlocked.Read(ref _dropped);

    public bool IsEmpty => Volatile.Read(ref _waiting) == 0;

    /// <summary>The frame of the next event that has been collected. The audio thread.</summary>
    public long NextFrame
    {
        get
        {
            long next = _heapCount > 0 ? _heap[0].Frame : long.MaxValue, overflow = Volatile.Read(ref _overflowFrame);
            return overflow < 0 ? next : Math.Min(next, overflow);
        }
    }

    /// <summary>Any thread. Returns false if there was no room; a release always takes effect.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Post(Event item)
    {
        if (Interlocked.Increment(ref _waiting) > (item.IsRelease ? 2 * capacity : capacity))
        {
            Interlocked.Decrement(ref _waiting);
            if (!item.IsRelease)
            {
                Interlocked.Increment(ref _dropped);
                return false;
            }

            for (long seen = -1; seen < item.Frame;)
            {
                long was = Interlocked.CompareExchange(ref _overflowFrame, item.Frame, seen);
                seen = was == seen ? item.Frame : was;
            }

            return true;
        }

        item.Ticket = Interlocked.Increment(ref _tickets);
        int slot = (int)((item.Ticket - 1) % _posted.Length);
        _posted[slot] = item;
        Volatile.Write(ref _published[slot], item.Ticket);
        return true;
    }

    /// <summary>Takes in what has been posted. An event whose frame has passed is due now. The audio thread.</summary>
    [MethodImpl(Hot.Loop)]
    public void Collect(long now)
    {
        for (int slot; Volatile.Read(ref _published[slot = (int)(_collected % _posted.Length)]) == _collected + 1; _collected++)
        {
            Event item = _posted[slot];
            item.Frame = Math.Max(item.Frame, now);
            Insert(item);
        }
    }

    /// <summary>The audio thread.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryTake(long now, out Event item)
    {
        if (_heapCount > 0 && _heap[0].Frame <= now)
        {
            item = _heap[0];
            RemoveFirst();
            Interlocked.Decrement(ref _waiting);
            return true;
        }

        item = new Event { Kind = EventKind.AllNotesOff };
        long overflow = Volatile.Read(ref _overflowFrame);
        if (overflow < 0 || overflow > now)
            return false;

        // The notes that it was meant for may not have been collected yet.
        if (Volatile.Read(ref _tickets) == _collected)
            Interlocked.CompareExchange(ref _overflowFrame, -1, overflow);
        else
            Interlocked.CompareExchange(ref _overflowFrame, now + 1, overflow);
        return true;
    }

    /// <summary>Forgets the events that were posted before a ticket. The audio thread.</summary>
    [MethodImpl(Hot.Loop)]
    public void DiscardBefore(long ticket)
    {
        int count = _heapCount;
        _heapCount = 0;
        for (int i = 0; i < count; i++)
        {
            if (_heap[i].Ticket > ticket)
                Insert(_heap[i]);
        }

        Interlocked.Add(ref _waiting, _heapCount - count);
    }

    [MethodImpl(Hot.Loop)]
    private void Insert(Event item)
    {
        int at = _heapCount++;
        for (; at > 0 && item.IsBefore(_heap[(at - 1) / 2]); at = (at - 1) / 2)
            _heap[at] = _heap[(at - 1) / 2];
        _heap[at] = item;
    }

    [MethodImpl(Hot.Loop)]
    private void RemoveFirst()
    {
        Event last = _heap[--_heapCount];
        int at = 0;
        for (int child = 1; child < _heapCount; (at, child) = (child, 2 * child + 1))
        {
            if (child + 1 < _heapCount && _heap[child + 1].IsBefore(_heap[child]))
                child++;
            if (!_heap[child].IsBefore(last))
                break;
            _heap[at] = _heap[child];
        }

        _heap[at] = last;
    }
}
