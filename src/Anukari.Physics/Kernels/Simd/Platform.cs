using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Anukari.Physics;

/// <summary>What .NET 8 and later offer the solver.</summary>
internal static unsafe class Platform
{
    /// <summary>A kernel that the processor lacks still runs, in software.</summary>
    public static Solver SolverFor(SolverKernel kernel) => kernel switch
    {
        SolverKernel.Scalar => new Solver<Scalar>(kernel),
        SolverKernel.Vector128 => new Solver<Wide128>(kernel),
        SolverKernel.Vector256 => new Solver<Wide256>(kernel),
        SolverKernel.Vector512 => new Solver<Wide512>(kernel),
        _ when Vector512.IsHardwareAccelerated => SolverFor(SolverKernel.Vector512),
        _ when Vector256.IsHardwareAccelerated => SolverFor(SolverKernel.Vector256),
        _ when Vector128.IsHardwareAccelerated => SolverFor(SolverKernel.Vector128),
        _ => SolverFor(SolverKernel.Scalar),
    };

    /// <summary>
    /// Copies whole cache lines straight to memory, if the processor can, which spares fetching them back from the core that
    /// last read them. Other threads see the copy after this one's next interlocked operation.
    /// </summary>
    [MethodImpl(Wide.Inline)]
    public static bool TryCopyPastCache(byte* from, byte* to, int bytes)
    {
        if (!Avx512F.IsSupported || bytes % Vector512<byte>.Count != 0)
            return false;
        for (int at = 0; at < bytes; at += Vector512<byte>.Count)
            Vector512.StoreAlignedNonTemporal(Vector512.Load(from + at), to + at);
        return true;
    }
}
