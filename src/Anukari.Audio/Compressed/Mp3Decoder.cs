using System.Diagnostics.CodeAnalysis;
using NLayer;

namespace Anukari.Audio;

/// <summary>MP3 through NLayer, without the silence that encoding adds at both ends.</summary>
internal sealed class Mp3Decoder : SequentialDecoder
{
    private const string Codec = "MP3";

    private readonly Stream _stream;
    private readonly long _start;
    private readonly Mp3InfoTag _tag;
    private readonly float[] _decoded = new float[SoundLimits.BlockFrames * 2];
    private MpegFile _file;

    // Counted from the first frame of the sound proper, so negative within the encoder's delay.
    private long _next;

    public Mp3Decoder(Stream stream)
    {
        _stream = stream;
        _start = stream.Position;
        _tag = Mp3InfoTag.Read(stream);
        Restart();
        Channels = SoundLimits.ChannelsFromHeader(_file.Channels);
        SampleRate = SoundLimits.SampleRateFromHeader(_file.SampleRate);
        KnownFrames = _tag.Frames;
    }

    public override void Dispose() => _file.Dispose();

    [MemberNotNull(nameof(_file))]
    protected override void Restart()
    {
        _file = Guarded(Codec, () => new MpegFile(new ForwardStream(_stream, _start)));
        _next = -_tag.Delay;
    }

    protected override int Decode(Span<float> interleaved)
    {
        while (_next < 0)
        {
            if (DecodeUpTo(-_next) == 0)
                return 0;
        }

        int frames = DecodeUpTo(Math.Min(interleaved.Length / Channels, (_tag.Frames ?? long.MaxValue) - _next));
        _decoded.AsSpan(0, frames * Channels).CopyTo(interleaved);
        return frames;
    }

    private int DecodeUpTo(long frames)
    {
        int samples = (int)Math.Min(frames, SoundLimits.BlockFrames) * Channels;
        int decoded = Guarded(Codec, () => _file.ReadSamples(_decoded, 0, samples)) / Channels;
        _next += decoded;
        return decoded;
    }
}
