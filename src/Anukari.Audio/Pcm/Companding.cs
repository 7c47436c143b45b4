namespace Anukari.Audio;

/// <summary>One of the two 8-bit logarithmic codes of ITU-T G.711: a sign, a segment of 3 bits and a step of 4.</summary>
internal sealed class Companding
{
    private const int SignBit = 0x80;

    private readonly float[] _magnitudes = new float[SignBit];
    private readonly int _invertedBits;

    private Companding(int invertedBits, Func<int, int, int> magnitudeOfSegmentAndStep)
    {
        _invertedBits = invertedBits;
        for (int code = 0; code < SignBit; code++)
            _magnitudes[code] = magnitudeOfSegmentAndStep(code >> 4, code & 15) / 32768f;
    }

    private static Companding MuLaw { get; } = new(0x7F, (segment, step) => ((8 * step + 132) << segment) - 132);

    private static Companding ALaw { get; } =
        new(0x55, (segment, step) => segment == 0 ? 16 * step + 8 : (8 * step + 132) << segment);

    public static Companding Of(SampleEncoding encoding) => encoding == SampleEncoding.MuLaw ? MuLaw : ALaw;

    public float Expand(byte code)
    {
        float magnitude = _magnitudes[(code ^ _invertedBits) & ~SignBit];
        return code >= SignBit ? magnitude : -magnitude;
    }

    /// <summary>The code whose value is nearest.</summary>
    public byte Compress(float sample)
    {
        float magnitude = Math.Abs(sample);
        int index = Array.BinarySearch(_magnitudes, magnitude);
        if (index < 0)
        {
            index = Math.Min(~index, SignBit - 1);
            if (index > 0 && magnitude - _magnitudes[index - 1] < _magnitudes[index] - magnitude)
                index--;
        }

        return (byte)(index ^ _invertedBits | (sample < 0 ? 0 : SignBit));
    }
}
