namespace Anukari.Physics;

/// <summary>What .NET Standard offers the solver: no intrinsics.</summary>
internal static class Platform
{
    public static Solver SolverFor(SolverKernel _) => new Solver<Scalar>(SolverKernel.Scalar);
}
