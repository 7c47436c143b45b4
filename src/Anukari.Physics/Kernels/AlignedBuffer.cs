namespace Anukari.Physics;

/// <summary>
/// Doubles that start on a cache line and never move. The collector owns them, so nothing can free them under a thread that is
/// still rendering.
/// </summary>
internal sealed unsafe class AlignedBuffer
{
    private const int LineBytes = 64;
    private const int LineDoubles = LineBytes / sizeof(double);

    private readonly double[] _array;
    private readonly int _start;
    private readonly int _length;

    public AlignedBuffer(int length)
    {
        // A spare line at the end too, so that two threads' buffers never share one.
        _array = Platform.AllocatePinned(length + 2 * LineDoubles, out object pin);
        Pin = pin;

        // Touching every page now keeps the page faults off the audio thread.
        _array.AsSpan().Clear();
        byte* first = (byte*)Unsafe.AsPointer(ref _array[0]);
        _start = (int)(-(long)first & (LineBytes - 1)) / sizeof(double);
        _length = length;
        Address = first + _start * sizeof(double);
    }

    public byte* Address { get; }

    public object Pin { get; }

    public Span<double> Span
    {
        [MethodImpl(Wide.Inline)]
        get => new(_array, _start, _length);
    }
}
