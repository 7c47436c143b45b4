namespace Anukari.Physics;

/// <summary>A voice's network apart from any layout: how it starts, and how it travels from one bank to another.</summary>
internal sealed class Motion(Network network, Vector3D[] positions)
{
    public Vector3D[] Positions { get; } = positions;

    public Vector3D[] Velocities { get; } = new Vector3D[positions.Length];

    /// <summary>How long a link was some model seconds ago.</summary>
    [MethodImpl(Wide.Inline)]
    public double LengthBefore(int link, double seconds)
    {
        int from = network.Links[link].From, to = network.Links[link].To;
        return (Positions[to] - Positions[from] - (Velocities[to] - Velocities[from]) * seconds).Length;
    }
}
