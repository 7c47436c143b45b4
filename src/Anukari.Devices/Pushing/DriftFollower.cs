namespace Anukari.Devices;

/// <summary>
/// The rate at which to play a queue so that its delay stays put: a critically damped proportional-integral loop. The integral
/// learns the difference between the clocks, and the loop is slow enough that a late block does not bend the pitch audibly.
/// </summary>
internal sealed class DriftFollower
{
    private const double RadiansPerSecond = 0.1;
    private const double SmoothingSeconds = 1;

    // Under 9 cents, and 25 times the error of a poor crystal.
    private const double GreatestCorrection = 0.005;

    private double _excess, _drift;

    /// <param name="excess">By how many seconds the delay is too long.</param>
    /// <param name="seconds">The length of the block that is about to be played.</param>
    public double Steer(double excess, double seconds)
    {
        _excess += (excess - _excess) * seconds / (seconds + SmoothingSeconds);
        _drift = Limit(_drift + RadiansPerSecond * RadiansPerSecond * _excess * seconds);
        return 1 + Limit(_drift + 2 * RadiansPerSecond * _excess);
    }

    private static double Limit(double correction) => Math.Clamp(correction, -GreatestCorrection, GreatestCorrection);
}
