using System.Runtime.Intrinsics;

namespace Anukari.Physics;

/// <summary>What .NET 8 and later offer the solver.</summary>
internal static class Platform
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
}
