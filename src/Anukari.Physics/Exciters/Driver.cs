namespace Anukari.Physics;

/// <summary>What one exciter remembers of one note.</summary>
internal struct Stroke
{
    public bool IsActive;

    /// <summary>From the note's velocity.</summary>
    public double Strength;

    /// <summary>A pulse's area and length, as they were at its start.</summary>
    public double Amount, Duration;

    /// <summary>Model seconds since the start, or an oscillator's phase.</summary>
    public double Progress;

    /// <summary>Frames or cycles since the start.</summary>
    public long Count;
    public EnvelopeState Envelope;
}

/// <summary>How a bow or a plectrum holds its bodies for one step.</summary>
/// <param name="Speed">How fast it moves.</param>
/// <param name="Sliding">The greatest impulse that it can give at any slipping speed.</param>
/// <param name="Sticking">What it can give beyond that while there is no slip.</param>
/// <param name="DropOff">One over the slipping speed that halves <paramref name="Sticking"/>.</param>
internal readonly record struct Grip(double Speed, double Sliding, double Sticking, double DropOff)
{
    public const int Values = 4;

    /// <summary>Where notes share an exciter, the firmest grip is the one that acts.</summary>
    [MethodImpl(Wide.Inline)]
    public void Offer(Span<double> signal, int step)
    {
        Span<double> held = signal.Slice(step * Values, Values);
        if (Sliding > held[1])
            (held[0], held[1], held[2], held[3]) = (Speed, Sliding, Sticking, DropOff);
    }
}

/// <summary>
/// An <see cref="Exciter"/>, compiled. Its state is in the voices, so they all share it. To add a kind, derive from this and
/// name it in <see cref="For"/>.
/// </summary>
internal abstract class Driver
{
    private readonly Setting _sensitivity;

    protected Driver(Exciter exciter, int index, Parts parts, bool grips = false)
    {
        (Id, Index, Grips, Routing) = (exciter.Id, index, grips, new Routing(exciter.Routes));
        _sensitivity = parts.Plan.For(exciter, "velocitySensitivity", exciter.VelocitySensitivity);
        int axis = parts.Coefficients.IndexOf(
            new Axis(exciter.Direction.Normalized(), parts.Plan.For(exciter, "rotation", exciter.Rotation)));
        Touches = [.. exciter.Bodies.Select(id => new Touch(parts.Network.Find(id), axis))];
    }

    public string Id { get; }

    public int Index { get; }

    public Routing Routing { get; }

    public Touch[] Touches { get; }

    /// <summary>Whether its signal is a <see cref="Grip"/> for each step, and not an impulse.</summary>
    public bool Grips { get; }

    public int ValuesPerStep => Grips ? Grip.Values : 1;

    /// <summary>Whether it acts for as long as the voice lives, with no note.</summary>
    public virtual bool IsContinuous => false;

    /// <summary>How hard it plays, against others of its kind.</summary>
    public abstract double Strength { get; }

    public static Driver For(Exciter exciter, int index, Parts parts, Pickup[] pickups) => exciter switch
    {
        Mallet mallet => new MalletDriver(mallet, index, parts),
        Plectrum plectrum => new PlectrumDriver(plectrum, index, parts),
        Bow bow => new BowDriver(bow, index, parts),
        Oscillator oscillator => new OscillatorDriver(oscillator, index, parts),
        AudioInput input => new InputDriver(input, index, parts, pickups),
        _ => throw new NotSupportedException($"There is no engine for a {exciter.GetType().Name}."),
    };

    /// <summary>How much of its strength reaches a mode of this model frequency.</summary>
    public virtual double Response(double frequency) => 1;

    /// <summary>
    /// About the fastest that it could drive a body of this mass, given the network's highest angular frequency.
    /// </summary>
    public abstract double GreatestSpeed(double mass, double highest);

    public virtual Stroke Start(in Key key, Blends blends) =>
        new() { IsActive = true, Strength = 1 - blends[_sensitivity] * (1 - key.Velocity) };

    /// <summary>Adds the next frames' worth of steps to <paramref name="signal"/>, and ends the stroke when it is over.</summary>
    public abstract void Play(ref Stroke stroke, in Key key, VoiceContext voice, int frames, Span<double> signal);

    /// <summary>How much of a raised cosine's area lies before a time.</summary>
    [MethodImpl(Wide.Inline)]
    public static double PulseArea(double time, double duration) =>
        time <= 0 ? 0 : time >= duration ? 1 : time / duration - Math.Sin(2 * Math.PI * time / duration) / (2 * Math.PI);
}
