namespace Anukari.Physics;

/// <summary>A force that follows a waveform at the note's pitch, worked out at the rate of the steps.</summary>
internal sealed class OscillatorDriver(Oscillator oscillator, int index, Parts parts) : Driver(oscillator, index, parts)
{
    private readonly Waveform _waveform = oscillator.Waveform;
    private readonly Setting _gainDb = parts.Plan.For(oscillator, "gainDb", oscillator.GainDb);
    private readonly Setting _transpose = parts.Plan.For(oscillator, "transpose", oscillator.Transpose);
    private readonly Setting _pulseWidth = parts.Plan.For(oscillator, "pulseWidth", oscillator.PulseWidth);
    private readonly EnvelopeShape _envelope = new(oscillator, oscillator.Envelope, parts.Plan);

    public override double Strength => Decibels.ToGain(_gainDb.Greatest);

    /// <summary>At resonance, for a tenth of a second.</summary>
    public override double GreatestSpeed(double mass, double highest) => 0.1 * Strength / mass;

    [MethodImpl(Hot.Loop)]
    public override void Play(ref Stroke stroke, in Key key, VoiceContext voice, int frames, Span<double> signal)
    {
        Glide gain = voice.Read(_gainDb).FromDecibels(), pulseWidth = voice.Read(_pulseWidth);
        double perFrame = TimeScale.HertzOf(voice.PitchOf(key) + voice.Now[_transpose]) * voice.Clock.FrameSeconds;
        for (int frame = 0, phase = voice.Phase; frame < frames && stroke.IsActive; frame++, phase++)
        {
            double level = _envelope.Advance(ref stroke.Envelope, key.IsDown, voice.Now, voice.Clock.FrameSeconds);
            double impulse = stroke.Strength * level * gain.At(phase) * voice.Step;
            Span<double> steps = signal.Slice(frame * voice.Substeps, voice.Substeps);
            if (_waveform == Waveform.Noise)
            {
                impulse *= Noise.At(key.Seed + Index, stroke.Count++);
                foreach (ref double step in steps)
                    step += impulse;
            }
            else if (perFrame < 0.5)
            {
                foreach (ref double step in steps)
                    step += impulse * Advance(ref stroke, key.Seed + Index, perFrame / voice.Substeps, pulseWidth.At(phase));
            }

            stroke.IsActive = key.IsDown || level > 0;
        }
    }

    [MethodImpl(Wide.Inline)]
    private double Advance(ref Stroke stroke, int seed, double stride, double pulseWidth)
    {
        if ((stroke.Progress += stride) >= 1)
            (stroke.Progress, stroke.Count) = (stroke.Progress - 1, stroke.Count + 1);
        if (_waveform != Waveform.SampleAndHold)
            return Waveforms.BandLimited(_waveform, stroke.Progress, pulseWidth, stride);
        double held = Noise.At(seed, stroke.Count);
        return held + (Noise.At(seed, stroke.Count - 1) - held) * Waveforms.Jump(stroke.Progress / stride)
            + (Noise.At(seed, stroke.Count + 1) - held) * Waveforms.Jump((1 - stroke.Progress) / stride);
    }
}
