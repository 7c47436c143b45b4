using BenchmarkDotNet.Attributes;
using CommunityToolkit.HighPerformance;
using NAudio.Effects;
using NAudio.Wave;
using NWaves.Operations;

namespace Anukari.Dsp.Benchmarks;

/// <summary>Stereo at 4:1 over -18 dBFS. NWaves has no knee and no link, so it gets one processor for each channel.</summary>
[BenchmarkCategory("Compressor")]
public class CompressorBenchmarks
{
    private readonly Material _material = new();
    private readonly Compressor _ours = new(Material.Rate);
    private readonly CompressorEffect _nAudio = new() { ThresholdDb = -18, Ratio = 4, KneeDb = 6, AttackMs = 5, ReleaseMs = 100 };
    private readonly DynamicsProcessor[] _nWaves = [NewNWaves(), NewNWaves()];

    public CompressorBenchmarks() => _nAudio.Configure(WaveFormat.CreateIeeeFloatWaveFormat(Material.Rate, 2));

    [Benchmark(Baseline = true)]
    public void NAudio() => _nAudio.Process(_material.NextInterleaved());

    [Benchmark]
    public void NWaves()
    {
        Span2D<float> audio = _material.NextPlanar();
        for (int channel = 0; channel < audio.Height; channel++)
        {
            foreach (ref float sample in audio.GetRowSpan(channel))
                sample = _nWaves[channel].Process(sample);
        }
    }

    [Benchmark]
    public void Ours() => _ours.Process(_material.NextPlanar());

    private static DynamicsProcessor NewNWaves() => new(DynamicsMode.Compressor, Material.Rate, -18, 4, 0, 0.005f, 0.1f);
}
