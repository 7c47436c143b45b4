using System.Diagnostics;

namespace Anukari.Dsp.Tests;

/// <summary>Does random things to a buffer and to a list of frames, and checks that the two agree.</summary>
internal sealed class BufferModel(Random random)
{
    private readonly AudioCircularBuffer _buffer = new(random.Next(1, 60), 2, 48000) { IsAtomic = random.Next(2) == 0 };
    private readonly List<Frame> _frames = [];
    private long? _nextSampleTime;
    private int _blocks;

    private int FirstBlockLength => _frames.TakeWhile(frame => frame.Block == _frames[0].Block).Count();

    public void Step()
    {
        int count = random.Next(random.Next(2) == 0 ? 4 : _buffer.CapacityFrames + 3);
        Action step = random.Next(40) switch
        {
            < 20 => () => Add(count),
            < 26 => () => Dequeue(count),
            < 29 => () => Remove(Math.Min(count, _frames.Count), _buffer.Discard(count)),
            < 32 => () => Remove(Math.Min(count, FirstBlockLength), _buffer.DiscardBlock(count)),
            < 33 => () => Remove(FirstBlockLength, _buffer.DiscardBlock()),
            < 35 => Walk,
            < 38 => PeekContiguous,
            < 39 => Clear,
            _ => ChangeFormat,
        };
        step();
        Assert.Equal(_buffer.CapacityFrames - _frames.Count, _buffer.AvailableSpace);

        // Not always, since peeking refreshes what the consumer knows.
        if (random.Next(3) == 0)
            Assert.Equal((_frames.Count, _frames.FirstOrDefault().Time), (_buffer.Peek(out AudioTimestamp time), time));
    }

    private void Add(int count)
    {
        long? sampleTime = random.Next(4) switch { 0 => null, 1 => random.Next(), _ => _nextSampleTime ?? 0 };
        var time = new AudioTimestamp(sampleTime, random.Next(2) == 0 ? null : random.Next());
        float[,] audio = Signals.Noise(_buffer.Channels, count, random);
        bool fits = count <= _buffer.CapacityFrames - _frames.Count;
        if (random.Next(2) == 0)
        {
            Assert.Equal(fits, _buffer.Enqueue(audio, time));
        }
        else
        {
            Assert.Equal(fits, _buffer.TryPrepare(count, out Span2D<float> block));
            if (fits && count > 0)
            {
                audio.AsSpan2D().CopyTo(block);
                _buffer.Produce(count = random.Next(count + 1), time);
            }
        }
        if (!fits || count == 0)
            return;

        bool followsGap = sampleTime is not null && _nextSampleTime is not null && sampleTime != _nextSampleTime;
        _nextSampleTime = (sampleTime ?? _nextSampleTime) + count;
        _blocks++;
        for (int i = 0; i < count; i++)
        {
            long ticks = (long)Math.Round((decimal)i * Stopwatch.Frequency / _buffer.SampleRate, MidpointRounding.AwayFromZero);
            AudioTimestamp frameTime = new(time.SampleTime + i, time.HostTime + ticks);
            _frames.Add(new Frame(audio.GetColumn(i).ToArray(), frameTime, _blocks, followsGap && i == 0));
        }
    }

    private void Dequeue(int count)
    {
        var output = new float[_buffer.Channels, count];
        AudioTimestamp expected = _frames.FirstOrDefault().Time, time = expected;
        int got = random.Next(2) == 0 ? _buffer.Dequeue(output) : _buffer.Dequeue(output, out time);
        Assert.Equal(expected, time);
        for (int i = 0; i < count; i++)
            Assert.Equal(i < got ? _frames[i].Samples : new float[_buffer.Channels], output.GetColumn(i).ToArray());
        Remove(Math.Min(count, _frames.Count), got);
    }

    private void Remove(int expected, int actual)
    {
        Assert.Equal(expected, actual);
        _frames.RemoveRange(0, expected);
    }

    private void Walk()
    {
        var expected = new Queue<Frame[]>(_frames.GroupBy(frame => frame.Block).Select(block => block.ToArray()));
        foreach (AudioBlock block in _buffer.Blocks)
        {
            Frame[] frames = expected.Dequeue();
            Assert.Equal((frames.Length, frames[0].Time), (block.Audio.Width, block.Timestamp));
            for (int i = 0; i < frames.Length; i++)
                Assert.Equal(frames[i].Samples, block.Audio.GetColumn(i).ToArray());
        }
        Assert.Empty(expected);
    }

    private void PeekContiguous() =>
        Assert.Equal(_frames.TakeWhile((frame, i) => i == 0 || !frame.FollowsGap).Count(), _buffer.PeekContiguous(out _));

    private void Clear()
    {
        _buffer.Clear();
        _frames.Clear();
    }

    private void ChangeFormat()
    {
        _buffer.SetFormat(random.Next(1, 5), random.Next(8000, 96000));
        _frames.Clear();
        _nextSampleTime = null;
    }

    private readonly record struct Frame(float[] Samples, AudioTimestamp Time, int Block, bool FollowsGap);
}
