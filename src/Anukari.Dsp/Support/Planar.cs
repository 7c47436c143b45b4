using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

/// <summary>Small operations on audio that has one row per channel.</summary>
internal static class Planar
{
    public static Span2D<float> Mono(Span<float> samples) => samples.IsEmpty ? default : samples.AsSpan2D(1, samples.Length);

    public static ReadOnlySpan2D<float> Mono(ReadOnlySpan<float> samples) =>
        Mono(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(samples), samples.Length));

    /// <summary>Multiplies every channel, from frame <paramref name="start"/> on, by a gain per frame.</summary>
    [MethodImpl(Hot.Loop)]
    public static void ApplyGains(in Span2D<float> audio, int start, ReadOnlySpan<float> gains)
    {
        for (int channel = 0; channel < audio.Height; channel++)
            Lanes.Multiply(audio.GetRowSpan(channel).Slice(start, gains.Length), gains);
    }
}
