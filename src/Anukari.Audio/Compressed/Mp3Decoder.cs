using System.Diagnostics.CodeAnalysis;
using NLayer;

namespace Anukari.Audio;

/// <summary>MP3 through NLayer, without the silence that encoding adds at both ends.</summary>
internal sealed class Mp3Decoder : SequentialDecoder
{
    private const int MaxFrameSamples = 2 * 1152;

    private readonly Stream _stream;
    private readonly long _start;
    private readonly Mp3InfoTag _tag;
    private readonly Mp3FrameReader _frames;
    private readonly float[] _decoded = new float[MaxFrameSamples];
    private MpegFrameDecoder _decoder;
    private Memory<float> _waiting;

    // Counted from the first frame of the sound proper, so negative within the encoder's delay.
    private long _next;

    private Mp3Decoder(Stream stream, Mp3FrameReader frames)
    {
        _stream = stream;
        _frames = frames;
        long firstFrame = stream.Position - frames.Current.FrameLength;
        Mp3InfoTag? tag = Mp3InfoTag.Read(frames.Current, fileBytes: stream.Length - firstFrame);
        _start = tag is null ? firstFrame : stream.Position;
        _tag = tag ?? default;
        (Channels, SampleRate, KnownFrames) = (frames.Current.Channels, frames.Current.SampleRate, _tag.Frames);
        Restart();
    }

    /// <summary>Null at 8 kHz, which NLayer decodes wrongly.</summary>
    public static Mp3Decoder? Open(Stream stream)
    {
        var frames = new Mp3FrameReader(stream);
        if (!frames.MoveNext())
            throw new InvalidDataException("it is truncated or damaged: it holds no whole MP3 frame.");
        return frames.Current.SampleRate == 8_000 ? null : new Mp3Decoder(stream, frames);
    }

    public override void Dispose()
    {
        // The stream is the reader's.
    }

    [MemberNotNull(nameof(_decoder))]
    protected override void Restart()
    {
        _stream.Position = _start;
        _decoder = new MpegFrameDecoder();
        _waiting = default;
        _next = -_tag.Delay;
    }

    protected override int Decode(Span<float> interleaved)
    {
        while (_next < 0)
        {
            if (Take(-_next).IsEmpty)
                return 0;
        }

        ReadOnlySpan<float> samples = Take(Math.Min(interleaved.Length / Channels, (_tag.Frames ?? long.MaxValue) - _next));
        samples.CopyTo(interleaved);
        return samples.Length / Channels;
    }

    private ReadOnlySpan<float> Take(long mostFrames)
    {
        if (_waiting.IsEmpty && mostFrames > 0 && _frames.MoveNext())
        {
            // A frame that leans on missing ones gives nothing, and keeps its time as silence.
            Array.Clear(_decoded);
            Guarded("MP3", () => _decoder.DecodeFrame(_frames.Current, _decoded, 0));
            _waiting = _decoded.AsMemory(0, _frames.Current.SampleCount * Channels);
        }

        int frames = (int)Math.Min(mostFrames, _waiting.Length / Channels);
        ReadOnlySpan<float> taken = _waiting.Span[..(frames * Channels)];
        _waiting = _waiting[taken.Length..];
        _next += frames;
        return taken;
    }
}
