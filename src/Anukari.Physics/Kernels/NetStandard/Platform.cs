using System.Runtime.InteropServices;

namespace Anukari.Physics;

/// <summary>What .NET Standard offers the solver: no intrinsics, and no heap for pinned objects.</summary>
internal static class Platform
{
    public static Solver SolverFor(SolverKernel _) => new Solver<Scalar>(SolverKernel.Scalar);

    /// <summary>An array that stays where it is for as long as <paramref name="pin"/> lives.</summary>
    public static double[] AllocatePinned(int length, out object pin)
    {
        double[] array = new double[length];
        pin = new Pin(array);
        return array;
    }

    private sealed class Pin(double[] array)
    {
        private GCHandle _handle = GCHandle.Alloc(array, GCHandleType.Pinned);

        ~Pin() => _handle.Free();
    }
}
