using System.Runtime.CompilerServices;

namespace Anukari.Dsp;

/// <summary>One channel's frequency weighting in ITU-R BS.1770: a shelf that stands for the head, then a high-pass.</summary>
internal sealed class KWeighting
{
    // The analogue filters whose bilinear transforms at 48 kHz have the standard's coefficients.
    private const double ShelfHz = 1681.974450955533, ShelfQ = 0.7071752369554196;
    private const double ShelfHighGain = 1.584864701130855, ShelfBandGain = 1.258720930232562;
    private const double HighPassHz = 38.13547087602444, HighPassQ = 0.5003270373238773;
    private const double Silence = 1e-30;

    private readonly double _b0 = 1, _b1, _b2, _a1, _a2, _c1, _c2;
    private double _x1, _x2, _y1, _y2, _z1, _z2;

    public KWeighting(int sampleRate)
    {
        double k = Math.Tan(Math.PI * HighPassHz / sampleRate);
        (_, _c1, _c2) = Poles(k, HighPassQ);

        // At a rate too low to reach the shelf, there is nothing for it to lift.
        if (ShelfHz > 0.49 * sampleRate)
            return;
        k = Math.Tan(Math.PI * ShelfHz / sampleRate);
        (double a0, _a1, _a2) = Poles(k, ShelfQ);
        _b0 = (ShelfHighGain + ShelfBandGain * k / ShelfQ + k * k) / a0;
        _b1 = 2 * (k * k - ShelfHighGain) / a0;
        _b2 = (ShelfHighGain - ShelfBandGain * k / ShelfQ + k * k) / a0;
    }

    /// <summary>The sum of the squares of the weighted samples since it was last taken.</summary>
    public double Energy { get; private set; }

    public double TakeEnergy()
    {
        (double energy, Energy) = (Energy, 0);
        return energy;
    }

    public void Reset() => _x1 = _x2 = _y1 = _y2 = _z1 = _z2 = Energy = 0;

    /// <summary>Ends a tail that has died away. Called once a chunk, it does so long before the state turns subnormal.</summary>
    public void Settle()
    {
        if (Math.Abs(_y1) + Math.Abs(_y2) < Silence)
            _y1 = _y2 = 0;
        if (Math.Abs(_z1) + Math.Abs(_z2) < Silence)
            _z1 = _z2 = 0;
    }

    [MethodImpl(Hot.Loop)]
    public void Process(ReadOnlySpan<float> samples)
    {
        double x1 = _x1, x2 = _x2, y1 = _y1, y2 = _y2, z1 = _z1, z2 = _z2, energy = Energy;
        foreach (double x in samples)
        {
            // The latest output comes last in each sum, so that one sample waits for the last as briefly as it can.
            double y = _b0 * x + _b1 * x1 + _b2 * x2 - _a2 * y2 - _a1 * y1;
            double z = y - y1 - (y1 - y2) - _c2 * z2 - _c1 * z1;
            energy += z * z;
            (x2, x1, y2, y1, z2, z1) = (x1, x, y1, y, z1, z);
        }
        (_x1, _x2, _y1, _y2, _z1, _z2, Energy) = (x1, x2, y1, y2, z1, z2, energy);
    }

    private static (double A0, double A1, double A2) Poles(double k, double q)
    {
        double a0 = 1 + k / q + k * k;
        return (a0, 2 * (k * k - 1) / a0, (1 - k / q + k * k) / a0);
    }
}
