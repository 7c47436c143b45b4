using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using NVorbis;

namespace Anukari.Audio;

/// <summary>Ogg Vorbis through NVorbis.</summary>
internal sealed class VorbisDecoder : SequentialDecoder
{
    private const string Codec = "Vorbis";
    private const int PageHeaderBytes = 27;
    private const int MaxPageBytes = PageHeaderBytes + 255 + 255 * 255;

    private readonly Stream _stream;
    private readonly long _start;
    private readonly float[] _decoded;
    private VorbisReader _reader;

    private VorbisDecoder(Stream stream, long start, long frames)
    {
        _stream = stream;
        _start = start;
        Restart();
        Channels = SoundLimits.ChannelsFromHeader(_reader.Channels);
        SampleRate = SoundLimits.SampleRateFromHeader(_reader.SampleRate);
        KnownFrames = frames >= 0 ? frames : null;
        _decoded = new float[SoundLimits.BlockFrames * Channels];
    }

    /// <summary>
    /// Null where the file holds another codec, several streams, or more than two channels, which NVorbis garbles.
    /// </summary>
    public static VorbisDecoder? Open(Stream stream)
    {
        long start = stream.Position;
        Span<byte> first = stackalloc byte[PageHeaderBytes + 13];
        stream.ReadAtLeast(first, first.Length, throwOnEndOfStream: false);
        ReadOnlySpan<byte> last = ReadLastPage(stream, start);
        bool isOneStream = first.Slice(14, 4).SequenceEqual(last.Slice(14, 4));
        return isOneStream && first[(PageHeaderBytes + 1)..].StartsWith("\u0001vorbis"u8) && first[^1] <= 2
            ? new VorbisDecoder(stream, start, frames: BinaryPrimitives.ReadInt64LittleEndian(last[6..]))
            : null;
    }

    public override void Dispose() => _reader.Dispose();

    // A recording of a broadcast does not count its frames from 0. Damage shows as bytes that belong to no valid page.
    protected override bool MayEndEarly() => _reader.ContainerWasteBits == 0;

    [MemberNotNull(nameof(_reader))]
    protected override void Restart()
    {
        _reader?.Dispose();
        _reader = Guarded(Codec, () => new VorbisReader(new ForwardStream(_stream, _start)) { ClipSamples = false });
    }

    protected override int Decode(Span<float> interleaved)
    {
        int wanted = Math.Min(interleaved.Length, _decoded.Length);
        int samples = Guarded(Codec, () => _reader.ReadSamples(_decoded, 0, wanted));
        _decoded.AsSpan(0, samples).CopyTo(interleaved);
        return samples / Channels;
    }

    private static ReadOnlySpan<byte> ReadLastPage(Stream stream, long start)
    {
        byte[] tail = new byte[Math.Min(stream.Length - start, MaxPageBytes)];
        stream.Position = stream.Length - tail.Length;
        stream.ReadExactly(tail);
        ReadOnlySpan<byte> page = tail.AsSpan(Math.Max(0, tail.AsSpan().LastIndexOf("OggS\0"u8)));
        if (!page.StartsWith("OggS"u8) || !IsWhole(page))
            throw new InvalidDataException("it is truncated: its last Ogg page is incomplete.");
        return page;
    }

    private static bool IsWhole(ReadOnlySpan<byte> page)
    {
        if (page.Length < PageHeaderBytes || page.Length < PageHeaderBytes + page[PageHeaderBytes - 1])
            return false;
        int bytes = PageHeaderBytes;
        foreach (byte segmentBytes in page.Slice(PageHeaderBytes, page[PageHeaderBytes - 1]))
            bytes += 1 + segmentBytes;
        return bytes <= page.Length;
    }
}
