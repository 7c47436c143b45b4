namespace Anukari.Physics;

/// <summary>
/// Carries events from any number of threads to the audio thread, with no lock, and hands them over in the order of their frames
/// and then of their calls.
/// </summary>
internal sealed class EventQueue
{
    private const int Capacity = 2048;

    /// <summary>Releases have room beyond the capacity.</summary>
    private const int Slots = Capacity + 512;

    /// <summary>
    /// The last of that room is for pausing, resuming and resetting, which releasing every note cannot replace.
    /// </summary>
    private const int TransportSlots = 64;

    /// <summary>Small enough to stay off the large object heap.</summary>
    private const int PageSlots = 512;

    private readonly Event[][] _pages = [.. Enumerable.Range(0, Slots / PageSlots).Select(_ => new Event[PageSlots])];

    /// <summary>A ring that gives each ticket its slot. The audio thread puts slots back as it empties them.</summary>
    private readonly int[] _slotOfTicket = [.. Enumerable.Range(0, Slots)];

    /// <summary>The slots that have been collected, the next one due first.</summary>
    private readonly int[] _heap = new int[Slots];
    private long _freed;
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
            long next = _heapCount > 0 ? At(_heap[0]).Frame : long.MaxValue, overflow = Volatile.Read(ref _overflowFrame);
            return overflow < 0 ? next : Math.Min(next, overflow);
        }
    }

    /// <summary>Any thread. Returns false if there was no room; a release always takes effect.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Post(Event item)
    {
        // The notes that it was meant for end with the reset, and later ones must not.
        if (item.Kind == EventKind.Reset)
            Volatile.Write(ref _overflowFrame, -1);
        int room = item.IsTransport ? Slots : item.IsRelease ? Slots - TransportSlots : Capacity;
        if (Interlocked.Increment(ref _waiting) > room)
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

        long ticket = Interlocked.Increment(ref _tickets);
        ref Event slot = ref At(Volatile.Read(ref _slotOfTicket[(ticket - 1) % Slots]));
        slot = item;
        Volatile.Write(ref slot.Ticket, ticket);
        return true;
    }

    /// <summary>Takes in what has been posted. An event whose frame has passed is due now. The audio thread.</summary>
    [MethodImpl(Hot.Loop)]
    public void Collect(long now)
    {
        for (int slot; Volatile.Read(ref At(slot = _slotOfTicket[_collected % Slots]).Ticket) == _collected + 1; _collected++)
        {
            At(slot).Frame = Math.Max(At(slot).Frame, now);
            Insert(slot);
        }
    }

    /// <summary>The audio thread.</summary>
    [MethodImpl(Hot.Loop)]
    public bool TryTake(long now, out Event item)
    {
        if (_heapCount > 0 && At(_heap[0]).Frame <= now)
        {
            int slot = _heap[0];
            item = At(slot);
            RemoveFirst();
            Free(slot);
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
            if (At(_heap[i]).Ticket > ticket)
                Insert(_heap[i]);
            else
                Free(_heap[i]);
        }
    }

    [MethodImpl(Wide.Inline)]
    private ref Event At(int slot) => ref _pages[slot / PageSlots][slot % PageSlots];

    private void Free(int slot)
    {
        _slotOfTicket[_freed++ % Slots] = slot;
        Interlocked.Decrement(ref _waiting);
    }

    [MethodImpl(Hot.Loop)]
    private void Insert(int slot)
    {
        int at = _heapCount++;
        for (; at > 0 && At(slot).IsBefore(At(_heap[(at - 1) / 2])); at = (at - 1) / 2)
            _heap[at] = _heap[(at - 1) / 2];
        _heap[at] = slot;
    }

    [MethodImpl(Hot.Loop)]
    private void RemoveFirst()
    {
        int last = _heap[--_heapCount], at = 0;
        for (int child = 1; child < _heapCount; (at, child) = (child, 2 * child + 1))
        {
            if (child + 1 < _heapCount && At(_heap[child + 1]).IsBefore(At(_heap[child])))
                child++;
            if (!At(_heap[child]).IsBefore(At(last)))
                break;
            _heap[at] = _heap[child];
        }

        _heap[at] = last;
    }
}
