namespace Anukari.Physics;

/// <summary>
/// Friction that falls as the slip grows, along a hyperbola. <see cref="Laws{T}.Rub"/> does the sticking and slipping.
/// </summary>
internal sealed class BowDriver(Bow bow, int index, Parts parts) : Driver(bow, index, parts, grips: true)
{
    private readonly Setting _speed = parts.Plan.For(bow, "speed", bow.Speed);
    private readonly Setting _force = parts.Plan.For(bow, "force", bow.Force);
    private readonly Setting _stiction = parts.Plan.For(bow, "stiction", bow.Stiction);
    private readonly Setting _dropOff = parts.Plan.For(bow, "dropOff", bow.DropOff);
    private readonly EnvelopeShape _envelope = new(bow, bow.Envelope, parts.Plan);

    public override double Strength => _force.Greatest;

    /// <summary>A string flies back from a bow near its end many times faster than the bow moves.</summary>
    public override double GreatestSpeed(double mass, double highest) =>
        20 * Math.Max(Math.Abs(_speed.Least), Math.Abs(_speed.Greatest));

    [MethodImpl(Hot.Loop)]
    public override void Play(ref Stroke stroke, in Key key, VoiceContext voice, int frames, Span<double> signal)
    {
        Glide speed = voice.Read(_speed), force = voice.Read(_force);
        Glide stiction = voice.Read(_stiction), dropOff = voice.Read(_dropOff);
        for (int frame = 0, step = 0, phase = voice.Phase; frame < frames && stroke.IsActive; frame++, phase++)
        {
            double level = stroke.Strength
                * _envelope.Advance(ref stroke.Envelope, key.IsDown, voice.Now, voice.Clock.FrameSeconds);
            double sliding = Sample.Flush(force.At(phase) * level) * voice.Step;
            double sticking = sliding * (stiction.At(phase) - 1);
            var grip = new Grip(Sample.Flush(speed.At(phase) * level), sliding, sticking, Sample.Flush(dropOff.At(phase)));
            for (int end = step + voice.Substeps; step < end; step++)
                grip.Offer(signal, step);
            stroke.IsActive = key.IsDown || level > 0;
        }
    }
}
