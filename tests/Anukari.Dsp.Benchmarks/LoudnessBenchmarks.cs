using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;

namespace Anukari.Dsp.Benchmarks;

/// <summary>Momentary, short-term and integrated loudness in fixed memory, with the sample peak or the true peak.</summary>
[BenchmarkCategory("Loudness")]
public partial class LoudnessBenchmarks
{
    private const string Ebur128 = "libebur128.so.1";
    private const int ShortTermMode = 3, IntegratedMode = 5, SamplePeakMode = 17, TruePeakMode = 49, HistogramMode = 64;

    private readonly Material _material = new();
    private LoudnessMeter _meter = null!;
    private nint _state;

    [Params(false, true)]
    public bool TruePeak { get; set; }

    [GlobalSetup]
    public void Open()
    {
        _meter = new LoudnessMeter(2, Material.Rate) { UseTruePeak = TruePeak };
        int mode = ShortTermMode | IntegratedMode | HistogramMode | (TruePeak ? TruePeakMode : SamplePeakMode);
        _state = ebur128_init(2, Material.Rate, mode);
    }

    [GlobalCleanup]
    public void Close() => ebur128_destroy(ref _state);

    [Benchmark(Baseline = true)]
    public int Libebur128() => ebur128_add_frames_float(_state, _material.NextInterleaved(), Material.Frames);

    [Benchmark]
    public void Ours() => _meter.Process(_material.NextPlanar());

    [LibraryImport(Ebur128)]
    private static partial nint ebur128_init(uint channels, nuint sampleRate, int mode);

    [LibraryImport(Ebur128)]
    private static partial void ebur128_destroy(ref nint state);

    [LibraryImport(Ebur128)]
    private static partial int ebur128_add_frames_float(nint state, ReadOnlySpan<float> interleaved, nuint frames);
}
