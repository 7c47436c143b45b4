using System.Buffers.Binary;
using NLayer;

namespace Anukari.Audio;

/// <summary>What encoders put in a silent first frame of an MP3 (the Xing or Info tag, and LAME's addition to it).</summary>
/// <param name="Delay">The decoded frames that come before the sound.</param>
/// <param name="Frames">The length of the sound, where the tag gives it exactly.</param>
internal readonly record struct Mp3InfoTag(int Delay, long? Frames)
{
    // The filter bank of every decoder adds this to the encoder's own delay.
    private const int DecoderDelay = 529;
    private const int MaxBytes = 192;
    private const int HasCount = 1;
    private const int HasBytes = 2;
    private const int HasSeekTable = 4;
    private const int HasQuality = 8;

    /// <summary>Null where the frame holds sound instead.</summary>
    public static Mp3InfoTag? Read(Mp3Frame first, long fileBytes)
    {
        Span<byte> body = stackalloc byte[MaxBytes];
        first.Body[..Math.Min(first.Body.Length, MaxBytes)].CopyTo(body);
        bool isMono = first.Channels == 1;
        int sideInformationBytes = first.Version == MpegVersion.Version1 ? (isMono ? 17 : 32) : (isMono ? 9 : 17);
        ReadOnlySpan<byte> tag = body[sideInformationBytes..];
        if (!tag.StartsWith("Xing"u8) && !tag.StartsWith("Info"u8))
            return body[32..].StartsWith("VBRI"u8) ? default(Mp3InfoTag) : null;

        int flags = tag[7];
        tag = tag[8..];
        long packets = Take(ref tag, (flags & HasCount) != 0);
        long bytes = Take(ref tag, (flags & HasBytes) != 0);
        tag = tag[(((flags & HasSeekTable) != 0 ? 100 : 0) + ((flags & HasQuality) != 0 ? 4 : 0))..];
        if (!tag.StartsWith("LAME"u8) && !tag.StartsWith("Lav"u8))
            return default(Mp3InfoTag);

        int delay = tag[21] << 4 | tag[22] >> 4;
        int padding = Math.Max((tag[22] & 15) << 8 | tag[23], DecoderDelay);

        // Files that were joined end to end keep the first one's tag. Closing tags and pictures are mostly smaller than this.
        bool isOutgrown = bytes > 0 && fileBytes > bytes + bytes / 16 + 4096;
        long frames = Math.Max(0, packets * first.SampleCount - delay - padding);
        return new Mp3InfoTag(delay + DecoderDelay, packets == 0 || isOutgrown ? null : frames);
    }

    private static long Take(ref ReadOnlySpan<byte> tag, bool isPresent)
    {
        if (!isPresent)
            return 0;
        uint value = BinaryPrimitives.ReadUInt32BigEndian(tag);
        tag = tag[sizeof(uint)..];
        return value;
    }
}
