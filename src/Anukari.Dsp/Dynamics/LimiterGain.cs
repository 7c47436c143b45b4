using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Anukari.Dsp;

/// <summary>
/// Turns each frame's peak into the gain for the frame one attack earlier: the gain that the peak needs, its minimum over
/// attack + hold + 1 frames, a linear release, and the mean over attack + 1 frames. Every term of that mean has seen the
/// frame that it is applied to, so the mean cannot be more than that frame needs.
/// </summary>
internal sealed class LimiterGain
{
    // Gains are whole multiples of 2^-40, so that the running sum is exact for ever.
    private const long Unity = 1L << 40;

    private readonly MovingMinimum _minimum;
    private readonly long[] _recent;
    private readonly int _memoryFrames;
    private long _sum, _envelope, _depth, _framesAtUnity;
    private int _index;

    public LimiterGain(int attackFrames, int holdFrames)
    {
        _memoryFrames = attackFrames + holdFrames + 1;
        _minimum = new MovingMinimum(_memoryFrames);
        _recent = new long[attackFrames + 1];
        Reset();
    }

    public void Reset()
    {
        _minimum.Reset();
        _recent.AsSpan().Fill(Unity);
        (_sum, _envelope, _depth, _framesAtUnity, _index) = (Unity * _recent.Length, Unity, 0, _memoryFrames, 0);
    }

    /// <summary>Replaces the first <paramref name="count"/> peaks in a scratch array with gains.</summary>
    [MethodImpl(Hot.Loop)]
    public void Process(float[] scratch, int count, float level, int decayFrames)
    {
        Span<float> values = scratch.AsSpan(0, count);

        // Once nothing but unity is remembered, quiet audio would leave the state as it is.
        if (_framesAtUnity >= _memoryFrames && Lanes.Peak(values) <= level)
        {
            values.Fill(1);
            return;
        }

        var levels = new Vector<float>(level);
        foreach (ref Vector<float> value in Lanes.Covering(scratch, count))
        {
            // The float below the quotient, in case the division rounded up.
            Vector<int> below = Vector.Max(Vector.AsVectorInt32(levels / value) - Vector<int>.One, Vector<int>.Zero);
            value = Vector.ConditionalSelect(Vector.GreaterThan(value, levels), Vector.AsVectorSingle(below), Vector<float>.One);
        }
        _minimum.Process(MemoryMarshal.Cast<float, int>(values));
        Smooth(values, 1.0 / Math.Max(decayFrames, 1));
    }

    [MethodImpl(Hot.Loop)]
    private void Smooth(Span<float> gains, double decayPerFrame)
    {
        long[] recent = _recent;
        long sum = _sum, envelope = _envelope, depth = _depth, framesAtUnity = _framesAtUnity;
        int index = _index;
        double scale = 1.0 / (Unity * recent.Length);
        foreach (ref float gain in gains)
        {
            // The slope is set by the depth that the release starts from, so that it takes the decay time from any depth.
            long limit = (long)(gain * Unity);
            envelope += (long)(depth * decayPerFrame) + 1;
            if (envelope >= limit)
                (envelope, depth) = (limit, Unity - limit);
            framesAtUnity = envelope == Unity ? framesAtUnity + 1 : 0;

            sum += envelope - recent[index];
            recent[index] = envelope;
            if (++index == recent.Length)
                index = 0;
            gain = (float)(sum * scale);
        }
        (_sum, _envelope, _depth, _framesAtUnity, _index) = (sum, envelope, depth, framesAtUnity, index);
    }
}
