namespace Anukari.Devices;

/// <summary>
/// The rate at which to play a queue so that its delay stays put: a critically damped proportional-integral loop. The integral
/// learns the difference between the clocks, and the loop is slow enough that a late block does not bend the pitch audibly.
/// </summary>
internal sealed class DriftFollower
{
    private const double RadiansPerSecond = 0.1;
    private const double SmoothingSeconds = 1;

    // Under 2 cents, and five times the error of a poor crystal.
    private const double GreatestCorrection = 0.001;

    // Drift alone never gets this far: such an error comes of a dropout, and would take 20 s to steer away.
    private const double GreatestExcessSeconds = 0.02;

    private double _excess, _drift;

    /// <summary>Whether the delay has been so wrong that it is better put right at once.</summary>
    public bool IsLost => Math.Abs(_excess) > GreatestExcessSeconds;

    /// <summary>Notes that the delay has been put right. What is known of the drift stays.</summary>
    public void Realign() => _excess = 0;

    /// <param name="excess">By how many seconds the delay is too long.</param>
    /// <param name="seconds">The length of the block that is about to be played.</param>
    public double Steer(double excess, double seconds)
    {
        _excess += (excess - _excess) * seconds / (seconds + SmoothingSeconds);
        double correction = _drift + 2 * RadiansPerSecond * _excess;

        // At the limit the error says nothing of the drift, and learning from it would overshoot.
        if (Math.Abs(correction) < GreatestCorrection)
            _drift += RadiansPerSecond * RadiansPerSecond * _excess * seconds;
        return 1 + Math.Clamp(correction, -GreatestCorrection, GreatestCorrection);
    }
}
