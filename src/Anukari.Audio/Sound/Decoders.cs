namespace Anukari.Audio;

/// <summary>Chooses how to decode a file: by ourselves where we can, and through ffmpeg otherwise.</summary>
internal static class Decoders
{
    /// <param name="stream">Able to seek, and standing at the start of the file.</param>
    public static (SoundFormat Format, IDecoder Decoder) Open(Stream stream)
    {
        if (stream.Position >= stream.Length)
            throw new InvalidDataException("it is empty.");
        SoundFormat format = SoundFormats.Detect(stream) ?? throw new InvalidDataException(
            "it is not a sound file of a known kind: WAV, AIFF, CAF, FLAC, M4A, AAC, Ogg or MP3.");

        long start = stream.Position;
        IDecoder? managed = format switch
        {
            SoundFormat.Wav or SoundFormat.Rf64 or SoundFormat.Rifx => WavContainer.Open(stream, format),
            SoundFormat.Aiff or SoundFormat.Aifc => AiffContainer.Open(stream, format),
            SoundFormat.Caf => CafContainer.Open(stream),
            SoundFormat.Ogg => VorbisDecoder.Open(stream),
            SoundFormat.Mp3 => Mp3Decoder.Open(stream),
            _ => null,
        };
        if (managed is not null)
            return (format, managed);
        stream.Position = start;
        return (format, new FfmpegDecoder(stream, format));
    }
}
