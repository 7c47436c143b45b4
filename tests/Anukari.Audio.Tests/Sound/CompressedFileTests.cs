namespace Anukari.Audio.Tests;

public sealed class CompressedFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public CompressedFileTests() => OtherPrograms.RequireFfmpeg();

    public static TheoryData<SoundFormat> Formats => [SoundFormat.Flac, SoundFormat.M4a, SoundFormat.Ogg, SoundFormat.Mp3];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void Seeking_lands_on_the_samples_that_reading_gives(SoundFormat format)
    {
        using SoundFileReader reader = SoundFileReader.Open(new MemoryStream(Compressed(format)));
        float[] whole = reader.ReadRest().Row(1);

        reader.Seek(12_345);

        Assert.Equal(format, reader.Format);
        Assert.Equal(whole[12_345..], reader.ReadRest().Row(1));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_truncated_file_is_refused(SoundFormat format)
    {
        byte[] whole = Compressed(format);

        foreach (int length in new[] { 30, whole.Length * 3 / 4 })
            Assert.Contains("truncated", Assert.Throws<InvalidDataException>(() => Decode(whole[..length])).Message);
    }

    [Theory]
    [InlineData(SoundFormat.Ogg)]
    [InlineData(SoundFormat.Mp3)]
    public void A_damaged_file_is_read_or_refused(SoundFormat format)
    {
        byte[] whole = Encode(Tones(1, 2000, 16_000), new() { Format = format }, 16_000);

        int refused = Damage.Fuzz(whole, 300, file =>
        {
            using SoundFileReader reader = SoundFileReader.Open(file);
            reader.ReadRest();
        });

        Assert.InRange(refused, 30, 300);
    }

    [Fact]
    public void What_stands_between_MP3_frames_is_passed_over()
    {
        byte[] frames = OtherPrograms.Ffmpeg("-f", "lavfi", "-i", "sine=d=0.5", "-id3v2_version", "0", "-f", "mp3", "-");
        byte[] endlessChunk = [.. "RIFF\0\0\0\0WAVEfmt "u8, 0xF8, 0xFF, 0xFF, 0xFF, .. new byte[16]];

        Assert.Equal(2 * Decode(frames).Length, Decode([.. frames, .. endlessChunk, .. frames]).Length);
    }

    [Theory]
    [InlineData("-y.flac")]
    [InlineData("concat:a|b.flac")]
    [InlineData("pipe:1 %d $(x) 'é\".flac")]
    public void A_name_is_only_a_name(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such names.");
        float[,] audio = Tones(1, 500);
        using (SoundFileWriter writer = SoundFileWriter.Create(_folder[name], 1, 48_000))
        {
            writer.Write(audio);
            writer.Complete();
        }

        AssertClose(audio, Decode(_folder[name]), 1e-7);
        Assert.Equal("file:" + Path.Combine(Environment.CurrentDirectory, name), FfmpegProcess.Url(name));
    }

    [Fact]
    public void What_a_codec_cannot_hold_is_refused_and_the_old_file_stays()
    {
        File.WriteAllText(_folder["a.mp3"], "old");

        IOException failure = Assert.Throws<IOException>(() =>
        {
            using SoundFileWriter writer = SoundFileWriter.Create(_folder["a.mp3"], 2, 96_000, new() { Overwrite = true });
            writer.Write(Tones(2, 96_000));
            writer.Complete();
        });

        Assert.Contains("96000", failure.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    private static byte[] Compressed(SoundFormat format) => Encode(Tones(2, 96_000), new() { Format = format });
}
