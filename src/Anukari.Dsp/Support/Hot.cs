using System.Runtime.CompilerServices;

namespace Anukari.Dsp;

internal static class Hot
{
    /// <summary>
    /// AggressiveOptimization, which .NET Standard has no name for. A loop so marked is optimised before its first call,
    /// where others run unoptimised for their first hundred milliseconds.
    /// </summary>
    public const MethodImplOptions Loop = (MethodImplOptions)512;
}
