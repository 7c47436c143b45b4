namespace Anukari.Physics;

/// <summary>How a note becomes a speed of model time, and that a number and length of steps.</summary>
/// <param name="RootNote">The note at which model time is real time.</param>
/// <param name="Frequency">The model frequency that the steps are warped to keep in tune, or zero.</param>
/// <param name="LinkLoss">How strongly the links' dampers act on that mode, as a rate.</param>
/// <param name="LongestStep">In model seconds.</param>
internal sealed record TimeScale(double RootNote, double Frequency, double LinkLoss, double LongestStep)
{
    /// <summary>A mode that is only to be pre-warped does not deserve a long search.</summary>
    private const int BriefSearch = 160;

    public static double HertzOf(double note) => 440 * Math.Pow(2, (note - 69) / 12);

    public static TimeScale Of(Instrument instrument)
    {
        Tuning tuning = instrument.Preset.Tuning;
        double longest = instrument.Bound.LongestStep;
        bool isAutomatic = tuning.Mode == TuningMode.Auto && instrument.Preset.PlayMode != PlayMode.Shared;
        Resonance[] modes = isAutomatic
            ? ModeFinder.Find(instrument, PitchFinder.Candidates, PitchFinder.ExactCandidates)
            : ModeFinder.Find(instrument, PitchFinder.ExactCandidates, 2, BriefSearch);
        if (tuning is { Mode: TuningMode.Fixed, Frequency: { } frequency })
        {
            double loss = modes.FirstOrDefault(mode => Math.Abs(mode.Frequency / frequency - 1) < 0.03).LinkLoss;
            return new(NoteOf(frequency), frequency, loss, longest);
        }

        return PitchFinder.Find(modes) is { } pitch
            ? new(isAutomatic ? NoteOf(pitch.Frequency) : tuning.RootNote, pitch.Frequency, pitch.LinkLoss, longest)
            : new(tuning.RootNote, 0, 0, longest);
    }

    /// <summary>Model seconds per real second.</summary>
    public double SpeedAt(double note) => Math.Pow(2, (note - RootNote) / 12);

    /// <summary>The fewest substeps that are stable, before rounding up.</summary>
    public double SubstepsFor(double speed, int sampleRate) => speed / (sampleRate * LongestStep);

    /// <summary>
    /// A step of h turns a mode of angular frequency w by 2 asin(wh / 2), which is more than wh, and a little more again for
    /// spring damping. This is the shorter step that turns the tuned mode just as far as it should go.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double Step(double speed, double stepsPerSecond)
    {
        double plain = speed / stepsPerSecond, half = Math.PI * Frequency * plain;
        return half is > 1e-9 and < 0.9 ? plain * Math.Sin(half) / half * Math.Clamp(1 - LinkLoss * plain / 4, 0.5, 1.05) : plain;
    }

    private static double NoteOf(double hertz) => 69 + 12 * Math.Log(hertz / 440, 2);
}
