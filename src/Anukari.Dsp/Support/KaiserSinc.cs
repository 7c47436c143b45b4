namespace Anukari.Dsp;

/// <summary>The impulse response of a low-pass filter: a sinc under Kaiser's window.</summary>
/// <param name="cutoff">Where the gain is a half, as a fraction of the Nyquist frequency.</param>
/// <param name="halfWidth">The distance in frames from the centre to either end.</param>
/// <param name="attenuationDb">How far down the stop band lies; at least 50.</param>
internal sealed class KaiserSinc(double cutoff, int halfWidth, double attenuationDb)
{
    private readonly double _beta = Beta(attenuationDb);
    private readonly double _scale = cutoff / BesselI0(Beta(attenuationDb));

    /// <summary>Kaiser's estimate of the transition band's width, as a fraction of the Nyquist frequency.</summary>
    public static double TransitionWidth(double taps, double attenuationDb) => (attenuationDb - 7.95) / (2.285 * Math.PI * taps);

    public double At(double frames)
    {
        double edge = frames / halfWidth, angle = Math.PI * cutoff * frames;
        return Math.Abs(edge) > 1
            ? 0
            : _scale * BesselI0(_beta * Math.Sqrt(1 - edge * edge)) * (angle == 0 ? 1 : Math.Sin(angle) / angle);
    }

    private static double Beta(double attenuationDb) => 0.1102 * (attenuationDb - 8.7);

    private static double BesselI0(double x)
    {
        double sum = 1, term = 1, quarterSquare = x * x / 4;
        for (int k = 1; term > 1e-12 * sum; k++)
            sum += term *= quarterSquare / (k * k);
        return sum;
    }
}
