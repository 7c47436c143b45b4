namespace Anukari.Physics;

/// <summary>What one modulator remembers in one voice.</summary>
internal struct ModulatorState
{
    /// <summary>The note that last triggered it, as it last was.</summary>
    public Key Key;
    public bool IsTriggered;

    /// <summary>After smoothing.</summary>
    public double Value;

    /// <summary>An LFO's cycles so far, or a follower's level.</summary>
    public double Progress;
    public EnvelopeState Envelope;
}

/// <summary>A <see cref="Modulator"/>, compiled. Its state is in the voices, so they all share it.</summary>
internal abstract class ModulatorSource(Modulator modulator, ModulationPlan plan)
{
    public string Id { get; } = modulator.Id;

    public Setting Smoothing { get; } = plan.For(modulator, "smoothing", modulator.Smoothing);

    public Routing Routing { get; } = new(modulator.Routes);

    public static ModulatorSource For(Modulator modulator, int index, Parts parts, Pickup[] pickups) => modulator switch
    {
        Lfo lfo => new LfoSource(lfo, index, parts.Plan),
        EnvelopeModulator envelope => new EnvelopeSource(envelope, parts.Plan),
        EnvelopeFollower follower => new FollowerSource(follower, parts.Plan, pickups),
        NoteFollower follower => new NoteSource(follower, parts.Plan),
        Macro => new ReadingSource(modulator, parts.Plan, (in _, voice) => voice.Macros[index]!.Value),
        ControllerModulator { Controller: var number, Channel: var channel } =>
            new ReadingSource(modulator, parts.Plan, (in key, voice) => voice.Midi.Controller(channel ?? key.Channel, number)),
        BendModulator { Channel: var channel } =>
            new ReadingSource(modulator, parts.Plan, (in key, voice) => voice.Midi.Wheel(channel ?? key.Channel)),
        PressureModulator { Channel: var channel } =>
            new ReadingSource(modulator, parts.Plan, (in key, voice) => voice.Midi.Pressure(channel ?? key.Channel)),
        AftertouchModulator => new ReadingSource(modulator, parts.Plan, (in key, voice) => voice.Midi.Aftertouch(key)),
        VelocityModulator { Phase: var phase } => new ReadingSource(modulator, parts.Plan, (in key, _) =>
            phase != VelocityPhase.NoteOn && !key.IsDown ? key.ReleaseVelocity
            : phase == VelocityPhase.NoteOff ? 0
            : key.Velocity),
        _ => throw new NotSupportedException($"There is no engine for a {modulator.GetType().Name}."),
    };

    /// <summary>Starts it for the note in the state.</summary>
    public virtual void Trigger(ref ModulatorState state, VoiceContext voice)
    {
    }

    /// <summary>Its value, before smoothing, after some more real seconds.</summary>
    public abstract double Advance(ref ModulatorState state, VoiceContext voice, double seconds);
}

/// <summary>A modulator with no memory, which just reports a number.</summary>
internal sealed class ReadingSource(Modulator modulator, ModulationPlan plan, ReadingSource.Reading read)
    : ModulatorSource(modulator, plan)
{
    public delegate double Reading(in Key key, VoiceContext voice);

    public override double Advance(ref ModulatorState state, VoiceContext voice, double seconds) => read(state.Key, voice);
}

internal sealed class NoteSource(NoteFollower follower, ModulationPlan plan) : ModulatorSource(follower, plan)
{
    private readonly Setting _center = plan.For(follower, "center", follower.Center);

    public override double Advance(ref ModulatorState state, VoiceContext voice, double seconds) =>
        (state.Key.Note - voice.Now[_center]) / 12;
}

internal sealed class EnvelopeSource(EnvelopeModulator modulator, ModulationPlan plan) : ModulatorSource(modulator, plan)
{
    private readonly EnvelopeShape _shape = new(modulator, modulator.Envelope, plan);

    public override void Trigger(ref ModulatorState state, VoiceContext voice) => state.Envelope.HasPeaked = false;

    public override double Advance(ref ModulatorState state, VoiceContext voice, double seconds)
    {
        // When no time passes, the peak of an instant attack must not go on into an instant decay.
        return seconds == 0 && state.Envelope.HasPeaked
            ? state.Envelope.Level
            : _shape.Advance(ref state.Envelope, state.Key.IsDown, voice.Now, seconds);
    }
}

internal sealed class FollowerSource(EnvelopeFollower follower, ModulationPlan plan, Pickup[] pickups)
    : ModulatorSource(follower, plan)
{
    private readonly int _pickup = Array.FindIndex(pickups, pickup => pickup.Id == follower.Microphone);
    private readonly Setting _attack = plan.For(follower, "attack", follower.Attack);
    private readonly Setting _release = plan.For(follower, "release", follower.Release);

    public override double Advance(ref ModulatorState state, VoiceContext voice, double seconds)
    {
        double peak = Math.Min(1, voice.Peaks[_pickup]);
        double timeConstant = voice.Now[peak > state.Progress ? _attack : _release];
        return state.Progress = Sample.Approach(state.Progress, peak, seconds, timeConstant);
    }
}
