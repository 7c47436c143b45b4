namespace Anukari.Physics;

/// <summary>
/// Each step gets the exact area of the pulse that falls within it, so the total holds however short the pulse.
/// </summary>
internal sealed class MalletDriver(Mallet mallet, int index, Parts parts) : Driver(mallet, index, parts)
{
    private readonly Setting _impulse = parts.Plan.For(mallet, "impulse", mallet.Impulse);
    private readonly Setting _duration = parts.Plan.For(mallet, "duration", mallet.Duration);
    private readonly Setting _softening = parts.Plan.For(mallet, "softening", mallet.Softening);
    private readonly Setting _noise = parts.Plan.For(mallet, "noise", mallet.Noise);

    public override double Strength => _impulse.Greatest;

    /// <summary>The outline of the pulse's spectrum.</summary>
    public override double Response(double frequency) => 1 / (1 + Math.Pow(frequency * _duration.Resting, 3));

    public override double GreatestSpeed(double mass, double highest) => _impulse.Greatest / mass;

    public override Stroke Start(in Key key, Blends blends)
    {
        Stroke stroke = base.Start(key, blends);
        stroke.Amount = Sample.Flush(blends[_impulse] * stroke.Strength);
        stroke.Duration = blends[_duration] * Math.Pow(2, blends[_softening] * (1 - key.Velocity));
        return stroke;
    }

    [MethodImpl(Hot.Loop)]
    public override void Play(ref Stroke stroke, in Key key, VoiceContext voice, int frames, Span<double> signal)
    {
        // Three, so that at full roughness the noise is well above the pulse that carries it.
        double roughness = 3 * voice.Now[_noise], done = PulseArea(stroke.Progress, stroke.Duration);
        for (int frame = 0, step = 0; frame < frames && stroke.IsActive; frame++)
        {
            double amount = stroke.Amount * (1 + roughness * Noise.At(key.Seed + Index, stroke.Count++));
            for (int end = step + voice.Substeps; step < end; step++)
            {
                double area = PulseArea(stroke.Progress += voice.Step, stroke.Duration);
                signal[step] += amount * (area - done);
                done = area;
            }

            stroke.IsActive = stroke.Progress < stroke.Duration;
        }
    }
}
