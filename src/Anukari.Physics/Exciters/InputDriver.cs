namespace Anukari.Physics;

/// <summary>A force that follows the synthesizer's input and the delay lines, held through each frame's steps.</summary>
internal sealed class InputDriver(AudioInput input, int index, Parts parts, Pickup[] pickups) : Driver(input, index, parts)
{
    private readonly Setting _gainDb = parts.Plan.For(input, "gainDb", input.GainDb);
    private readonly EnvelopeShape _envelope = new(input, input.Envelope, parts.Plan);

    private readonly Echo[] _echoes =
    [
        .. parts.Preset.DelayLines.Where(line => line.To == input.Id).Select(line => new Echo(
            Array.FindIndex(pickups, pickup => pickup.Id == line.From),
            parts.Plan.For(line, "delay", line.Delay),
            parts.Plan.For(line, "gainDb", line.GainDb))),
    ];

    public bool IsExternal { get; } = input.External;

    /// <summary>Its place in <see cref="InputHistory"/>.</summary>
    public int Source { get; } = InputHistory.SourceOf(input.Channel);

    public Setting Delay { get; } = parts.Plan.For(input, "delay", input.Delay);

    public override bool IsContinuous { get; } = !input.Gated;

    public override double Strength => Decibels.ToGain(_gainDb.Greatest);

    /// <summary>
    /// The frames by which a delay line must read back. The pickup's filter has already taken its share of the time.
    /// </summary>
    public static double EchoFrames(double seconds, int sampleRate) =>
        Math.Max(1, seconds * sampleRate - Decimator.LatencyFrames);

    public override double GreatestSpeed(double mass, double highest) => 0.1 * Strength / mass;

    [MethodImpl(Hot.Loop)]
    public override void Play(ref Stroke stroke, in Key key, VoiceContext voice, int frames, Span<double> signal)
    {
        int sampleRate = voice.Clock.SampleRate;
        Span<double> samples = voice.FrameScratch.AsSpan(0, frames);
        samples.Clear();

        // With no gate, the input goes to the one voice that has no note of its own. Otherwise a chord would multiply it.
        if (IsExternal && (!IsContinuous || voice.IsShared))
        {
            Glide delay = voice.Read(Delay);
            for (int frame = 0; frame < frames; frame++)
                samples[frame] = voice.Input.Read(Source, voice.Offset + frame, delay.At(voice.Phase + frame) * sampleRate);
        }

        foreach (Echo echo in _echoes)
        {
            Glide delay = voice.Read(echo.Delay), level = voice.Read(echo.GainDb).FromDecibels();
            SampleRing ring = voice.Echoes[echo.Pickup]!;
            for (int frame = 0, phase = voice.Phase; frame < frames; frame++, phase++)
                samples[frame] += level.At(phase) * ring.Read(ring.Count + frame, EchoFrames(delay.At(phase), sampleRate));
        }

        Glide gain = voice.Read(_gainDb).FromDecibels();
        for (int frame = 0; frame < frames && stroke.IsActive; frame++)
        {
            double level = IsContinuous
                ? 1
                : stroke.Strength * _envelope.Advance(ref stroke.Envelope, key.IsDown, voice.Now, voice.Clock.FrameSeconds);
            double impulse = samples[frame] * level * gain.At(voice.Phase + frame) * voice.Step;
            foreach (ref double step in signal.Slice(frame * voice.Substeps, voice.Substeps))
                step += impulse;
            stroke.IsActive = key.IsDown || level > 0;
        }
    }

    private readonly record struct Echo(int Pickup, Setting Delay, Setting GainDb);
}
