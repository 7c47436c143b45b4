namespace Anukari.Dsp;

/// <summary>The value that a control shares with its read-only views, and a count of its changes.</summary>
internal sealed class ControlCell
{
    private long _bits;
    private int _version;

    public int Version => Volatile.Read(ref _version);

    public double Read() => BitConverter.Int64BitsToDouble(Volatile.Read(ref _bits));

    public void Write(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        if (Interlocked.Exchange(ref _bits, bits) != bits)
            Interlocked.Increment(ref _version);
    }
}
