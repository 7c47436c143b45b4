using System.Runtime.CompilerServices;

namespace Anukari.Dsp;

/// <summary>A last safeguard for the ears: transparent up to 0 dBFS, then tapering to a hard ceiling of +6 dBFS.</summary>
public static class Clipper
{
    /// <summary>The greatest magnitude that comes out: the last float below 10^(6/20). Any thread.</summary>
    public const float Ceiling = 1.9952623f;

    private const double Headroom = Ceiling - 1.0;

    /// <summary>
    /// Clips in place. A magnitude x up to 1 keeps every bit. Above, it becomes x - (x - 1)² / (4 (Ceiling - 1)), a parabola
    /// that leaves with slope 1 and meets <see cref="Ceiling"/> with slope 0. NaN becomes 0. Any thread.
    /// </summary>
    /// <param name="samples">Audio in any layout.</param>
    [MethodImpl(Hot.Loop)]
    public static void Process(Span<float> samples)
    {
        if (Lanes.Peak(samples) <= 1)
            return;

        foreach (ref float sample in samples)
        {
            if (float.IsNaN(sample))
            {
                sample = 0;
            }
            else if (Math.Abs(sample) > 1)
            {
                double over = Math.Min(Math.Abs(sample) - 1.0, 2 * Headroom);
                float clipped = (float)(1 + over - over * over / (4 * Headroom));
                sample = sample < 0 ? -clipped : clipped;
            }
        }
    }
}
