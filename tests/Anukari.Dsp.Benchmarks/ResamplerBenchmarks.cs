using BenchmarkDotNet.Attributes;
using CommunityToolkit.HighPerformance;
using NAudio.Dsp;

namespace Anukari.Dsp.Benchmarks;

/// <summary>Stereo from 48 to 44.1 kHz. NAudio's WDL resampler runs in its sinc mode, with as many taps as ours.</summary>
[BenchmarkCategory("Resampler")]
public class ResamplerBenchmarks
{
    private readonly Material _material = new();
    private readonly Resampler _fixed = new(2, Material.Rate, 44100);
    private readonly Resampler _drifting = new(2, Material.Rate, 44100) { RateScalar = 1.0002 };
    private readonly WdlResampler _theirs = new();
    private readonly float[] _output = new float[2 * Material.Frames];

    public ResamplerBenchmarks()
    {
        _theirs.SetMode(interp: false, filtercnt: 0, sinc: true, sinc_size: 2 * _fixed.LatencyFrames);
        _theirs.SetFeedMode(wantInputDriven: true);
        _theirs.SetRates(Material.Rate, 44100);
    }

    [Benchmark(Baseline = true)]
    public int NAudio()
    {
        int frames = _theirs.ResamplePrepare(Material.Frames, 2, out Span<float> input);
        _material.NextInterleaved().CopyTo(input);
        return _theirs.ResampleOut(_output, frames, Material.Frames, 2);
    }

    [Benchmark]
    public int Ours() => Convert(_fixed);

    [Benchmark]
    public int OursDrifting() => Convert(_drifting);

    private int Convert(Resampler resampler) =>
        resampler.Process(_material.NextPlanar(), new Span2D<float>(_output, 2, Material.Frames)).Written;
}
