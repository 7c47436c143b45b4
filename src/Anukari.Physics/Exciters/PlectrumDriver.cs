namespace Anukari.Physics;

/// <summary>A grip that cannot slip: it draws its bodies aside, holds them still for a step, and is gone.</summary>
internal sealed class PlectrumDriver(Plectrum plectrum, int index, Parts parts) : Driver(plectrum, index, parts, grips: true)
{
    private const double Unbreakable = 1e60;

    /// <summary>Drawn in fewer steps, a body would outrun the springs that hold it.</summary>
    private const int LeastSteps = 4;

    private readonly Setting _distance = parts.Plan.For(plectrum, "distance", plectrum.Distance);
    private readonly Setting _duration = parts.Plan.For(plectrum, "duration", plectrum.Duration);

    public override double Strength => Math.Max(Math.Abs(_distance.Least), Math.Abs(_distance.Greatest));

    public override double GreatestSpeed(double mass, double highest) =>
        Strength * (highest + 2 / Math.Max(_duration.Least, 1e-6));

    public override Stroke Start(in Key key, Blends blends)
    {
        Stroke stroke = base.Start(key, blends);
        (stroke.Amount, stroke.Duration) = (Sample.Flush(blends[_distance] * stroke.Strength), blends[_duration]);
        return stroke;
    }

    [MethodImpl(Hot.Loop)]
    public override void Play(ref Stroke stroke, in Key key, VoiceContext voice, int frames, Span<double> signal)
    {
        double duration = Math.Max(stroke.Duration, LeastSteps * voice.Step), done = PulseArea(stroke.Progress, duration);
        for (int step = 0; step < frames * voice.Substeps && stroke.IsActive; step++)
        {
            stroke.IsActive = stroke.Progress < duration;
            double area = PulseArea(stroke.Progress += voice.Step, duration);
            new Grip(stroke.Amount * (area - done) / voice.Step, Unbreakable, 0, 0).Offer(signal, step);
            done = area;
        }
    }
}
