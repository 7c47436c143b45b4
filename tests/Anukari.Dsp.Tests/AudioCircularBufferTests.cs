using System.Diagnostics;
using static Anukari.Dsp.Tests.Signals;

namespace Anukari.Dsp.Tests;

public class AudioCircularBufferTests
{
    [Property(Replay = Seed, MaxTest = 200)]
    public void Behaves_as_a_plain_list_of_frames(DoNotSize<int> seed)
    {
        var model = new BufferModel(new Random(seed.Item));
        for (int step = 0; step < 300; step++)
            model.Step();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(128)]
    [InlineData(8192)]
    public void Holds_what_was_asked_for_at_any_block_size_and_position(int blockFrames)
    {
        var buffer = new AudioCircularBuffer(8192, 2, 48000);
        buffer.Enqueue(new float[2, 8191]);
        buffer.Clear();
        var block = new float[2, blockFrames];
        for (int frame = 0; frame < 8192; frame += blockFrames)
            Assert.True(buffer.Enqueue(block, new AudioTimestamp(frame, frame)));
        Assert.Equal((8192, 0), (buffer.Peek(), buffer.AvailableSpace));
        Assert.False(buffer.Enqueue(new float[2, 1]));
    }

    [Fact]
    public void Host_time_does_not_drift_over_single_frames()
    {
        var buffer = new AudioCircularBuffer(44101, 1, 44100);
        buffer.Enqueue(new float[1, 44101], new AudioTimestamp(7, 1000));
        for (int frame = 0; frame < 44100; frame++)
            buffer.DiscardBlock(1);
        Assert.Equal(1, buffer.Peek(out AudioTimestamp timestamp));
        Assert.Equal(new AudioTimestamp(44107, 1000 + Stopwatch.Frequency), timestamp);
    }

    [Fact]
    public void Counters_survive_two_to_the_32_frames()
    {
        const int Capacity = 100_003, Block = 100_000;
        var buffer = new AudioCircularBuffer(Capacity, 1, 48000);
        for (long time = 0; time < (1L << 32) + 10 * Block; time += Block)
        {
            Assert.True(buffer.TryPrepare(Block, out Span2D<float> block));
            block[0, Block - 1] = time / Block;
            buffer.Produce(Block, new AudioTimestamp(time));
            Assert.Equal((Block, Capacity - Block), (buffer.PeekContiguous(out _), buffer.AvailableSpace));
            buffer.Discard(Block - 1);
            var last = new float[1, 1];
            buffer.Dequeue(last, out AudioTimestamp timestamp);
            Assert.Equal((time + Block - 1, time / Block), (timestamp.SampleTime, (long)last[0, 0]));
        }
    }

    [Theory]
    [InlineData(100_000_000, false)]
    [InlineData(5_000_000, true)]
    public async Task Two_threads_lose_and_reorder_nothing_but_what_is_cleared(int frames, bool clears)
    {
        var buffer = new AudioCircularBuffer(100_003, 2, 48000);
        using var stop = new CancellationTokenSource();
        Task producer = Task.Factory.StartNew(() => Produce(buffer, frames, stop.Token), TaskCreationOptions.LongRunning);
        var random = new Random(2);
        var block = new float[2, 700];
        long next = 0;
        try
        {
            while (!producer.IsCompleted || buffer.Peek() > 0)
            {
                if (clears && random.Next(50) == 0)
                    buffer.Clear();
                int count = buffer.Dequeue(block.Frames(0, random.Next(1, 700)), out AudioTimestamp timestamp);
                if (count == 0)
                {
                    Thread.Yield();
                    continue;
                }
                Assert.InRange(timestamp.SampleTime!.Value, next, clears ? frames : next);
                next = timestamp.SampleTime.Value;
                for (int i = 0; i < count; i++, next++)
                {
                    if (block[0, i] != (next & 0xFFFF) || block[1, i] != next >> 16)
                        Assert.Fail($"Frame {next} came out as {block[0, i]}, {block[1, i]}.");
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
            await producer;
        }
        Assert.InRange(next, clears ? 1 : frames, frames);
    }

    [Fact]
    public void Misuse_is_named()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new AudioCircularBuffer(int.MaxValue, 2, 48000));
        var buffer = new AudioCircularBuffer(16, 2, 48000);
        Assert.Throws<ArgumentException>(() => buffer.Enqueue(new float[1, 4]));
        Assert.Throws<ArgumentException>(() => buffer.Dequeue(new float[3, 4]));
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Discard(-1));
        Assert.Contains("0 were prepared", Assert.Throws<InvalidOperationException>(() => buffer.Produce(1)).Message);
    }

    private static void Produce(AudioCircularBuffer buffer, int frames, CancellationToken stop)
    {
        var block = new float[2, 700];
        foreach ((int start, int count) in Blocks(frames, new Random(1)))
        {
            for (int i = 0; i < count; i++)
                (block[0, i], block[1, i]) = ((start + i) & 0xFFFF, (start + i) >> 16);
            while (!buffer.Enqueue(block.Frames(0, count), new AudioTimestamp(start)) && !stop.IsCancellationRequested)
                Thread.Yield();
        }
    }
}
