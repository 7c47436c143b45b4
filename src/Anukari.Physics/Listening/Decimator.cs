using System.Numerics;
using System.Runtime.InteropServices;

namespace Anukari.Physics;

/// <summary>
/// Brings one signal from the rate of the steps down to the sample rate. Each step is added to the frames that it reaches, so
/// the memory needed does not grow with the number of substeps.
/// </summary>
internal sealed class Decimator
{
    /// <summary>The same for any number of substeps, one included.</summary>
    public const int LatencyFrames = 16;

    private readonly float[] _coming = new float[Clock.TickFrames + DecimationFilter.Frames];
    private float _last;
    private float _beforeLast;

    public void Reset()
    {
        Array.Clear(_coming, 0, _coming.Length);
        _last = _beforeLast = 0;
    }

    public void CopyFrom(Decimator other)
    {
        Array.Copy(other._coming, _coming, _coming.Length);
        (_last, _beforeLast) = (other._last, other._beforeLast);
    }

    /// <summary>
    /// Makes the past look as if the new filter had taken it. Without this the join would tick at 6% of the signal.
    /// </summary>
    public void Switch(DecimationFilter from, DecimationFilter to)
    {
        float atJoin = 1.5f * _last - 0.5f * _beforeLast;
        for (int frame = 0; frame < DecimationFilter.Frames; frame++)
            _coming[frame] += atJoin * (to.Backlog[frame] - from.Backlog[frame]);
    }

    [MethodImpl(Hot.Loop)]
    public void Process(DecimationFilter filter, ReadOnlySpan<float> steps, Span<float> frames)
    {
        Span<float> coming = _coming;
        if (filter.Substeps == 1)
        {
            // The filter would be a plain delay.
            for (int frame = 0; frame < steps.Length; frame++)
                coming[LatencyFrames + frame] += steps[frame];
        }
        else
        {
            int vectors = DecimationFilter.Frames / Vector<float>.Count;
            for (int frame = 0; frame < frames.Length; frame++)
            {
                ReadOnlySpan<float> own = steps.Slice(frame * filter.Substeps, filter.Substeps);
                Span<Vector<float>> reached =
                    MemoryMarshal.Cast<float, Vector<float>>(coming.Slice(frame, DecimationFilter.Frames));
                for (int part = 0; part < vectors; part += 2)
                {
                    Vector<float> first = default, second = default;
                    for (int step = 0, tap = part; step < own.Length; step++, tap += vectors)
                    {
                        var sample = new Vector<float>(own[step]);
                        (first, second) = (first + filter.Taps[tap] * sample, second + filter.Taps[tap + 1] * sample);
                    }

                    reached[part] += first;
                    reached[part + 1] += second;
                }
            }
        }

        (_beforeLast, _last) = (steps.Length > 1 ? steps[^2] : _last, steps[^1]);
        coming[..frames.Length].CopyTo(frames);
        coming.Slice(frames.Length, DecimationFilter.Frames).CopyTo(coming);
        coming.Slice(DecimationFilter.Frames, frames.Length).Clear();
    }
}
