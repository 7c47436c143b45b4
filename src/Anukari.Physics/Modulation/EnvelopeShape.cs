namespace Anukari.Physics;

/// <summary>Where one envelope has got to.</summary>
internal struct EnvelopeState
{
    public double Level;

    /// <summary>The level at which the key was let go, which sets the slope of the release.</summary>
    public double HeldLevel;
    public bool HasPeaked;
}

/// <summary>An <see cref="Envelope"/>, compiled.</summary>
internal sealed class EnvelopeShape(Entity owner, Envelope envelope, ModulationPlan plan)
{
    private readonly Setting _attack = plan.For(owner, "envelope.attack", envelope.Attack);
    private readonly Setting _decay = plan.For(owner, "envelope.decay", envelope.Decay);
    private readonly Setting _sustain = plan.For(owner, "envelope.sustain", envelope.Sustain);
    private readonly Setting _release = plan.For(owner, "envelope.release", envelope.Release);

    [MethodImpl(Hot.Loop)]
    public double Advance(ref EnvelopeState state, bool isDown, Blends blends, double seconds)
    {
        if (!isDown)
            return state.Level = Math.Max(0, state.Level - state.HeldLevel * Part(seconds, blends[_release]));
        if (!state.HasPeaked)
        {
            state.Level = Math.Min(1, state.Level + Part(seconds, blends[_attack]));
            state.HasPeaked = state.Level == 1;
        }
        else
        {
            double sustain = Sample.Flush(blends[_sustain]);
            state.Level = Math.Max(sustain, state.Level - (1 - sustain) * Part(seconds, blends[_decay]));
        }

        return state.HeldLevel = state.Level;
    }

    private static double Part(double seconds, double of) => seconds < of ? seconds / of : 1;
}
