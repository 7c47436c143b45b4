using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Anukari.Physics;

/// <summary>
/// The low-pass filter for one number of substeps: a Kaiser-windowed sinc, 96 dB down from 0.6 of the sample rate.
/// </summary>
internal sealed class DecimationFilter
{
    /// <summary>The number of output frames that one step reaches.</summary>
    public const int Frames = 32;

    private static readonly ConcurrentDictionary<int, DecimationFilter> Known = new();

    private DecimationFilter(int substeps)
    {
        Substeps = substeps;

        // In half frames, since the window is 31 frames wide.
        var sinc = new KaiserSinc(0.5, Frames - 1, 96);
        float[] taps = new float[substeps * Frames];
        for (int step = 0; step < substeps; step++)
        {
            double offset = (step + 0.5) / substeps - 0.5;
            for (int frame = 0; frame < Frames; frame++)
            {
                double tap = 2 * sinc.At(2 * (frame - Decimator.LatencyFrames - offset)) / substeps;
                taps[step * Frames + frame] = Math.Abs(tap) < 1e-10 ? 0 : (float)tap;
                for (int earlier = 0; earlier < frame; earlier++)
                    Backlog[earlier] += taps[step * Frames + frame];
            }
        }

        Taps = MemoryMarshal.Cast<float, Vector<float>>(taps).ToArray();
    }

    public int Substeps { get; }

    /// <summary>For each step of a frame, what it adds to that frame and to those after.</summary>
    public Vector<float>[] Taps { get; }

    /// <summary>What the coming frames are owed after a signal that has always been 1.</summary>
    public float[] Backlog { get; } = new float[Frames];

    public static DecimationFilter For(int substeps) => Known.GetOrAdd(substeps, count => new DecimationFilter(count));
}
