namespace Anukari.Physics;

/// <summary>The recent past of a signal. Before its first sample it is silent, so starting afresh clears nothing.</summary>
internal sealed class SampleRing(int frames)
{
    private readonly float[] _samples = new float[SizeFor(frames)];
    private long _first;

    /// <summary>The position of the next sample.</summary>
    public long Count { get; private set; }

    public static int SizeFor(int frames)
    {
        int size = 64;
        while (size < frames + 2 * Clock.TickFrames)
            size *= 2;
        return size;
    }

    public void Reset() => Count = _first = 0;

    [MethodImpl(Wide.Inline)]
    public void Write(float sample) => _samples[Count++ & (_samples.Length - 1)] = sample;

    /// <summary>The signal some frames before a position, interpolated linearly.</summary>
    [MethodImpl(Wide.Inline)]
    public double Read(long position, double delay)
    {
        long whole = (long)delay;
        double newer = At(position - whole);
        return newer + (At(position - whole - 1) - newer) * (delay - whole);
    }

    [MethodImpl(Hot.Loop)]
    public void CopyFrom(SampleRing other)
    {
        Count = _first = Math.Max(other._first, other.Count - Math.Min(_samples.Length, other._samples.Length));
        while (Count < other.Count)
            Write(other.At(Count));
    }

    [MethodImpl(Wide.Inline)]
    private float At(long position) => position < _first ? 0 : _samples[position & (_samples.Length - 1)];
}
