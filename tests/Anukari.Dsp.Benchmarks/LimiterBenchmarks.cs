using BenchmarkDotNet.Attributes;
using NAudio.Effects;
using NAudio.Wave;

namespace Anukari.Dsp.Benchmarks;

/// <summary>Linked stereo with 5 ms of lookahead and 50 ms of release.</summary>
[BenchmarkCategory("Limiter")]
public class LimiterBenchmarks
{
    private readonly Material _material = new();
    private Limiter _ours = null!;
    private LimiterEffect _theirs = null!;

    [Params(false, true)]
    public bool TruePeak { get; set; }

    [GlobalSetup]
    public void Open()
    {
        _ours = new Limiter(2, Material.Rate) { AttackFrames = 240, HoldFrames = 0, DecayFrames = 2400, UseTruePeak = TruePeak };
        _theirs = new LimiterEffect { CeilingDb = 0, LookaheadMs = 5, ReleaseMs = 50, TruePeak = TruePeak, OversampleFactor = 4 };
        _theirs.Configure(WaveFormat.CreateIeeeFloatWaveFormat(Material.Rate, 2));
    }

    [Benchmark(Baseline = true)]
    public void NAudio() => _theirs.Process(_material.NextInterleaved());

    [Benchmark]
    public void Ours() => _ours.Process(_material.NextPlanar());
}
