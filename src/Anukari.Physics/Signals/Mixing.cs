using System.Numerics;
using System.Runtime.InteropServices;

namespace Anukari.Physics;

internal static class Mixing
{
    /// <summary>
    /// Not TensorPrimitives, whose generic loops are compiled anew for each length that they meet, which here would be on the
    /// audio thread.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Add(ReadOnlySpan<float> source, Span<float> target)
    {
        ReadOnlySpan<Vector<float>> from = MemoryMarshal.Cast<float, Vector<float>>(source);
        Span<Vector<float>> to = MemoryMarshal.Cast<float, Vector<float>>(target);
        for (int i = 0; i < from.Length; i++)
            to[i] += from[i];
        for (int i = from.Length * Vector<float>.Count; i < source.Length; i++)
            target[i] += source[i];
    }
}
