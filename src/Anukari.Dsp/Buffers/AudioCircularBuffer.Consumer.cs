using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

public sealed partial class AudioCircularBuffer
{
    /// <summary>How many frames are queued, in constant time. The consumer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Peek() => _sides.Consumer.KnownFrames = (int)(Acquire(ref _sides.Produced) - _sides.Consumed);

    /// <inheritdoc cref="Peek()"/>
    /// <param name="timestamp">The time of the first of them; the default if there is none.</param>
    public int Peek(out AudioTimestamp timestamp)
    {
        int frames = Peek();
        timestamp = frames > 0 ? FirstTimestamp() : default;
        return frames;
    }

    /// <summary>
    /// How many frames are queued before the first block whose sample time does not follow on from those before it. A block
    /// without a sample time follows on. Repeated calls look at each block once. The consumer.
    /// </summary>
    /// <param name="timestamp">The time of the first frame; the default if there is none.</param>
    [MethodImpl(Hot.Loop)]
    public int PeekContiguous(out AudioTimestamp timestamp)
    {
        int queued = Peek(out timestamp);
        if (queued == 0)
            return 0;

        ref ConsumerState consumer = ref _sides.Consumer;
        int frames = (int)Math.Max(consumer.ContiguousUntil - _sides.Consumed, consumer.Remaining);
        while (frames < queued && _headers[Wrap(Wrap(consumer.Position) + frames)] is int header && (header & FollowsGap) == 0)
            frames += header & LengthMask;
        consumer.ContiguousUntil = _sides.Consumed + frames;
        return frames;
    }

    /// <summary>Moves out as many frames as are queued and fit, across blocks. The consumer.</summary>
    /// <param name="output">One row per channel. What is not filled stays as it was.</param>
    /// <returns>The number of frames.</returns>
    /// <exception cref="ArgumentException">The output has another number of channels.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Dequeue(Span2D<float> output) => CopyOut(output);

    /// <inheritdoc cref="Dequeue(Span2D{float})" path="/*[not(self::param)]"/>
    /// <param name="output">One row per channel. What is not filled stays as it was.</param>
    /// <param name="timestamp">The time of the first frame; the default if there is none.</param>
    public int Dequeue(Span2D<float> output, out AudioTimestamp timestamp)
    {
        Guard.Frames(output, Channels);
        return Peek(out timestamp) > 0 ? Dequeue(output) : 0;
    }

    /// <summary>Drops the oldest frames, across blocks or within one; the timestamp moves on with them. The consumer.</summary>
    /// <param name="frames">The most to drop.</param>
    /// <returns>How many were dropped.</returns>
    [MethodImpl(Hot.Loop)]
    public int Discard(int frames)
    {
        frames = Math.Min(Guard.InRange(frames, 0, int.MaxValue), Peek());
        for (int left = frames; left > 0;)
        {
            int count = Math.Min(OpenBlock(), left);
            Advance(count);
            left -= count;
        }
        return frames;
    }

    /// <summary>Drops the first block, or the start of it, and never touches the next. The consumer.</summary>
    /// <param name="frames">The most to drop.</param>
    /// <returns>How many frames were dropped.</returns>
    public int DiscardBlock(int frames = int.MaxValue) => Discard(Math.Min(frames, Peek() > 0 ? OpenBlock() : 0));

    /// <summary>Drops all that is queued, in constant time. The consumer; the producer may keep running.</summary>
    public void Clear()
    {
        ref ConsumerState consumer = ref _sides.Consumer;
        int frames = Peek();
        consumer.Position = Wrap(Wrap(consumer.Position) + frames);
        consumer.Remaining = consumer.KnownFrames = 0;
        Release(ref _sides.Consumed, _sides.Consumed + frames);
    }

    [MethodImpl(Hot.Loop)]
    private int CopyOut(in Span2D<float> output)
    {
        int frames = Guard.Frames(output, Channels);
        if (frames > _sides.Consumer.KnownFrames)
            frames = Math.Min(frames, Peek());

        for (int done = 0; done < frames;)
        {
            int count = Math.Min(OpenBlock(), frames - done);
            for (int channel = 0, at = _origin + _sides.Consumer.Position; channel < output.Height; channel++, at += _rowLength)
                Lanes.Copy(ref Storage(at, count), ref output.DangerousGetReferenceAt(channel, done), count);
            Advance(count);
            done += count;
        }
        return frames;
    }

    /// <summary>Begins the next block unless one is under way, and gives its remaining frames. Some must be queued.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OpenBlock()
    {
        ref ConsumerState consumer = ref _sides.Consumer;
        if (consumer.Remaining == 0)
        {
            // Copied, because the producer may reuse their place as soon as the first frame is consumed.
            consumer.Position = Wrap(consumer.Position);
            consumer.Header = _headers[consumer.Position];
            consumer.Remaining = consumer.Header & LengthMask;
            if (consumer.Header != consumer.Remaining)
                consumer.BlockTime = TimestampAt(consumer.Position, consumer.Header);
        }
        return consumer.Remaining;
    }

    private AudioTimestamp FirstTimestamp()
    {
        int remaining = OpenBlock();
        int length = _sides.Consumer.Header & LengthMask;
        return _sides.Consumer.Header == length ? default : _sides.Consumer.BlockTime.After(length - remaining, SampleRate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(int frames)
    {
        ref ConsumerState consumer = ref _sides.Consumer;
        consumer.Position += frames;
        consumer.Remaining -= frames;
        consumer.KnownFrames -= frames;
        Release(ref _sides.Consumed, _sides.Consumed + frames);
    }

    private struct ConsumerState
    {
        /// <summary>Where the next frame lies in its row: past the capacity within a block that hangs over.</summary>
        public int Position;
        public int Remaining;
        public int KnownFrames;
        public int Header;
        public long ContiguousUntil;
        public AudioTimestamp BlockTime;
    }
}
