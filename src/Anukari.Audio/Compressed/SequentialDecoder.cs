namespace Anukari.Audio;

/// <summary>
/// A codec that is only ever run forwards. It seeks by decoding, from the start if need be: the codecs' own seeking is
/// faster, but lands on other samples than reading gives, or fails.
/// </summary>
internal abstract class SequentialDecoder : IDecoder
{
    private long _position;

    public int Channels { get; protected set; }

    public int SampleRate { get; protected set; }

    public SampleEncoding? Encoding { get; protected init; }

    public long Frames
    {
        get
        {
            if (KnownFrames is null)
            {
                long position = _position;
                KnownFrames = Seek(long.MaxValue);
                Seek(position);
            }

            return KnownFrames.Value;
        }
    }

    /// <summary>The length, if a header gives it or the end has been reached.</summary>
    protected long? KnownFrames { get; set; }

    public int Read(Span<float> interleaved)
    {
        int frames = Decode(interleaved);
        _position += frames;
        if (frames > 0)
            return frames;
        if (_position < KnownFrames && !MayEndEarly())
        {
            throw new InvalidDataException(
                $"it is truncated or damaged: it gives {_position} of the {KnownFrames} frames that it promises.");
        }
        KnownFrames = _position;
        return 0;
    }

    public long Seek(long frame)
    {
        if (frame < _position)
        {
            Restart();
            _position = 0;
        }

        float[] discarded = new float[SoundLimits.BlockFrames * Channels];
        while (_position < frame)
        {
            if (Read(discarded.AsSpan(0, (int)Math.Min(frame - _position, SoundLimits.BlockFrames) * Channels)) == 0)
                break;
        }

        return _position;
    }

    public abstract void Dispose();

    /// <summary>Runs another library's decoder, which meets damaged data with any kind of exception.</summary>
    protected static T Guarded<T>(string codec, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception failure) when (failure is EndOfStreamException or not (IOException or ObjectDisposedException))
        {
            throw new InvalidDataException($"it is truncated or damaged: the {codec} decoder says: {failure.Message}", failure);
        }
    }

    /// <summary>Whether it is in order that the sound has ended before <see cref="KnownFrames"/>.</summary>
    protected virtual bool MayEndEarly() => false;

    protected abstract void Restart();

    /// <summary>Returns the number of frames decoded, up to a block, which is 0 only at the end.</summary>
    protected abstract int Decode(Span<float> interleaved);
}
