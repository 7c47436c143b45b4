using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace Anukari.Dsp;

public sealed partial class AudioCircularBuffer
{
    /// <summary>Exactly how many more frames fit, in one block or in many. The producer.</summary>
    public int AvailableSpace
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => CapacityFrames - (int)(_sides.Produced - Acquire(ref _sides.Consumed));
    }

    /// <summary>Copies a block in, whole or not at all. The producer.</summary>
    /// <param name="audio">One row per channel.</param>
    /// <returns>False if it does not fit.</returns>
    /// <exception cref="ArgumentException">The block has another number of channels.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enqueue(ReadOnlySpan2D<float> audio) => CopyIn(audio, default);

    /// <inheritdoc cref="Enqueue(ReadOnlySpan2D{float})" path="/*[not(self::param)]"/>
    /// <param name="audio">One row per channel.</param>
    /// <param name="timestamp">The time of its first frame.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enqueue(ReadOnlySpan2D<float> audio, AudioTimestamp timestamp) => CopyIn(audio, timestamp);

    /// <summary>
    /// Lends room for the next block, to be filled in place and handed over by <see cref="Produce"/>. The producer.
    /// </summary>
    /// <param name="frames">The most that the block will hold.</param>
    /// <param name="block">One row per channel, holding stale audio; empty if there is no room.</param>
    /// <returns>False if it does not fit.</returns>
    public bool TryPrepare(int frames, out Span2D<float> block)
    {
        bool fits = Fits(Guard.InRange(frames, 0, int.MaxValue));
        _sides.Producer.Prepared = fits ? frames : 0;
        block = fits && frames > 0 ? View(_sides.Producer.Position, frames) : default;
        return fits;
    }

    /// <summary>Hands the prepared block to the consumer. The producer.</summary>
    /// <param name="frames">How many of its frames were filled.</param>
    /// <param name="timestamp">The time of the first.</param>
    /// <exception cref="InvalidOperationException">Fewer frames were prepared.</exception>
    public void Produce(int frames, AudioTimestamp timestamp = default)
    {
        if (Guard.InRange(frames, 0, int.MaxValue) > _sides.Producer.Prepared)
            throw new InvalidOperationException($"Cannot produce {frames} frames: {_sides.Producer.Prepared} were prepared.");
        Publish(frames, timestamp);
    }

    [MethodImpl(Hot.Loop)]
    private bool CopyIn(in ReadOnlySpan2D<float> audio, in AudioTimestamp timestamp)
    {
        int frames = Guard.Frames(audio, Channels);
        if (!Fits(frames))
            return false;
        if (frames == 0)
            return true;

        for (int channel = 0, at = _origin + _sides.Producer.Position; channel < audio.Height; channel++, at += _rowLength)
            Lanes.Copy(ref audio.DangerousGetReferenceAt(channel, 0), ref Storage(at, frames), frames);
        Publish(frames, timestamp);
        return true;
    }

    /// <summary>Looks at the consumer's cache line only when the room last seen has run out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(int frames) =>
        frames <= _sides.Producer.KnownSpace || frames <= (_sides.Producer.KnownSpace = AvailableSpace);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Publish(int frames, in AudioTimestamp timestamp)
    {
        ref ProducerState producer = ref _sides.Producer;
        producer.Prepared = 0;
        if (frames == 0)
            return;

        int header = frames;
        if (timestamp.SampleTime is long sampleTime)
        {
            header |= HasSampleTime | (producer.NextSampleTime is long next && next != sampleTime ? FollowsGap : 0);
            _times[producer.Position].Sample = sampleTime;
            producer.NextSampleTime = sampleTime;
        }
        if (timestamp.HostTime is long hostTime)
        {
            header |= HasHostTime;
            _times[producer.Position].Host = hostTime;
        }
        _headers[producer.Position] = header;

        if (producer.NextSampleTime is long start)
            producer.NextSampleTime = start + frames;
        producer.Position = Wrap(producer.Position + frames);
        producer.KnownSpace -= frames;
        Release(ref _sides.Produced, _sides.Produced + frames);
    }

    private struct ProducerState
    {
        public int Position;
        public int KnownSpace;
        public int Prepared;
        public long? NextSampleTime;
    }
}
