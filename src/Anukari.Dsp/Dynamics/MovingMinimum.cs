using System.Runtime.CompilerServices;

namespace Anukari.Dsp;

/// <summary>The least of the last so many gains, with the same few steps for every frame, even in the worst case.</summary>
/// <remarks>
/// Time is cut into segments half a window long. The window then covers the start of the current segment, all of the
/// previous one, and the end of the oldest. The first two need one running minimum each. For the third, each segment is
/// turned into the minima of its ends, one entry per frame, while it is the previous one. Gains are compared by their bits.
/// </remarks>
internal sealed class MovingMinimum
{
    /// <summary>The bits of the float 1.</summary>
    private const int Unity = 0x3F800000;

    private readonly int _segmentLength;
    private readonly int _oldestOffset;
    private int[] _current, _previous, _oldest;
    private int _index, _currentMinimum, _previousMinimum;

    public MovingMinimum(int window)
    {
        _segmentLength = window / 2;
        _oldestOffset = 1 - window % 2;

        // The entry past a segment's end stays at unity, the minimum of nothing.
        (_current, _previous, _oldest) = (new int[_segmentLength + 1], new int[_segmentLength + 1], new int[_segmentLength + 1]);
        Reset();
    }

    public void Reset()
    {
        _current.AsSpan().Fill(Unity);
        _previous.AsSpan().Fill(Unity);
        _oldest.AsSpan().Fill(Unity);
        (_index, _currentMinimum, _previousMinimum) = (0, Unity, Unity);
    }

    /// <summary>Replaces each gain, given by its bits, with the least in the window that ends at it.</summary>
    [MethodImpl(Hot.Loop)]
    public void Process(Span<int> gains)
    {
        while (_segmentLength > 0 && !gains.IsEmpty)
        {
            int count = Math.Min(gains.Length, _segmentLength - _index);
            ProcessWithinSegment(gains[..count]);
            gains = gains[count..];
            if ((_index += count) < _segmentLength)
                return;
            (_current, _previous, _oldest) = (_oldest, _current, _previous);
            (_index, _currentMinimum, _previousMinimum) = (0, Unity, _currentMinimum);
        }
    }

    /// <summary>Without a branch, since the order of gains cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Least(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    [MethodImpl(Hot.Loop)]
    private void ProcessWithinSegment(Span<int> gains)
    {
        gains.CopyTo(_current.AsSpan(_index));
        ReadOnlySpan<int> oldest = _oldest.AsSpan(_index + _oldestOffset, gains.Length);
        Span<int> previous = _previous.AsSpan(_segmentLength - _index - gains.Length, gains.Length);
        int current = _currentMinimum, whole = _previousMinimum, end = _previous[_segmentLength - _index];
        for (int i = 0; i < gains.Length; i++)
        {
            current = Least(current, gains[i]);
            gains[i] = Least(current, Least(whole, oldest[i]));
            ref int entry = ref previous[gains.Length - 1 - i];
            entry = end = Least(end, entry);
        }
        _currentMinimum = current;
    }
}
