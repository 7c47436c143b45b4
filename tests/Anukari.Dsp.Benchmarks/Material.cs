using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp.Benchmarks;

/// <summary>
/// Two seconds of stereo noise in decaying bursts that peak at +6 dBFS, handed out block by block in either layout. It is
/// too long for a branch predictor to learn, and it keeps a limiter or a compressor at work.
/// </summary>
internal sealed class Material
{
    public const int Rate = 48000;
    public const int Frames = 512;
    private const int Blocks = 192;

    private readonly float[] _planar = new float[Blocks * 2 * Frames];
    private readonly float[] _interleaved = new float[Blocks * 2 * Frames];
    private readonly float[] _block = new float[2 * Frames];
    private int _next;

    public Material()
    {
        var random = new Random(1);
        for (int i = 0; i < _interleaved.Length; i++)
        {
            (int frame, int channel) = Math.DivRem(i, 2);
            _interleaved[i] = (float)((4 * random.NextDouble() - 2) * Math.Exp(-(frame % 12000) / 4000.0));
            _planar[(frame / Frames * 2 + channel) * Frames + frame % Frames] = _interleaved[i];
        }
    }

    public Span2D<float> NextPlanar() => new(Next(_planar), 2, Frames);

    public float[] NextInterleaved() => Next(_interleaved);

    private float[] Next(float[] source)
    {
        source.AsSpan(_next * _block.Length, _block.Length).CopyTo(_block);
        _next = (_next + 1) % Blocks;
        return _block;
    }
}
