using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp.Benchmarks;

/// <summary>
/// One stereo block of 128 frames in and out. JACK moves it in one piece, and pays no managed-to-native transition.
/// </summary>
[BenchmarkCategory("Buffer")]
public unsafe partial class BufferBenchmarks
{
    private const string Jack = "libjack.so.0";
    private const int Frames = 128, Capacity = 8192, Bytes = 2 * Frames * sizeof(float);

    private readonly AudioCircularBuffer _buffer = new(Capacity, 2, Material.Rate);
    private readonly float[] _input = new float[2 * Frames], _output = new float[2 * Frames];
    private nint _ring;
    private long _time;

    [GlobalSetup(Target = nameof(JackRing))]
    public void Open() => _ring = jack_ringbuffer_create(2 * Capacity * sizeof(float));

    [GlobalCleanup(Target = nameof(JackRing))]
    public void Close() => jack_ringbuffer_free(_ring);

    [Benchmark(Baseline = true)]
    public nuint JackRing()
    {
        fixed (float* input = _input, output = _output)
            return jack_ringbuffer_write(_ring, input, Bytes) + jack_ringbuffer_read(_ring, output, Bytes);
    }

    [Benchmark]
    public int Ours()
    {
        _buffer.Enqueue(new ReadOnlySpan2D<float>(_input, 2, Frames));
        return _buffer.Dequeue(new Span2D<float>(_output, 2, Frames));
    }

    [Benchmark]
    public int OursWithTimestamps()
    {
        _buffer.Enqueue(new ReadOnlySpan2D<float>(_input, 2, Frames), new AudioTimestamp(_time += Frames, _time));
        return _buffer.Dequeue(new Span2D<float>(_output, 2, Frames), out _);
    }

    [LibraryImport(Jack)]
    private static partial nint jack_ringbuffer_create(nuint bytes);

    [LibraryImport(Jack)]
    private static partial void jack_ringbuffer_free(nint ring);

    [LibraryImport(Jack), SuppressGCTransition]
    private static partial nuint jack_ringbuffer_write(nint ring, float* source, nuint bytes);

    [LibraryImport(Jack), SuppressGCTransition]
    private static partial nuint jack_ringbuffer_read(nint ring, float* destination, nuint bytes);
}
