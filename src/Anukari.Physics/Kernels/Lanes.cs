namespace Anukari.Physics;

/// <summary>The state of a row of bodies.</summary>
internal struct PointLanes<T>(Triple<T> position, Triple<T> momentum)
    where T : unmanaged, IWide<T>
{
    public Triple<T> Position = position;
    public Triple<T> Momentum = momentum;
}

/// <summary>What <see cref="BodyMaterial"/> gives for a row. All three are zero for an anchor.</summary>
internal readonly struct BodyLanes<T>(T push, T keep, T speed)
    where T : unmanaged, IWide<T>
{
    /// <summary>Metres moved in a step, for each unit of momentum.</summary>
    public readonly T Push = push;

    /// <summary>The part of its momentum that drag leaves a body after a step.</summary>
    public readonly T Keep = keep;

    /// <summary>The velocity of the last step, for each unit of the momentum that is left.</summary>
    public readonly T Speed = speed;
}

/// <summary>What <see cref="LinkMaterial"/> gives for a bundle of springs or contacts.</summary>
[method: MethodImpl(Wide.Inline)]
internal readonly struct LinkLanes<T>(T stiffness, T length, T damping)
    where T : unmanaged, IWide<T>
{
    public readonly T Stiffness = stiffness;
    public readonly T Length = length;
    public readonly T Damping = damping;
}

/// <summary>A <see cref="Grip"/> for each lane.</summary>
internal readonly struct GripLanes<T>(T speed, T sliding, T sticking, T dropOff)
    where T : unmanaged, IWide<T>
{
    public readonly T Speed = speed;
    public readonly T Sliding = sliding;
    public readonly T Sticking = sticking;
    public readonly T DropOff = dropOff;
}
