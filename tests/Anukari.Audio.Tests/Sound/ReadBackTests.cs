namespace Anukari.Audio.Tests;

/// <summary>What we write, read by ffmpeg and sox; what they write, read by us.</summary>
public sealed class ReadBackTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public static MatrixTheoryData<SoundFormat, SampleEncoding> Uncompressed => new(
        [SoundFormat.Wav, SoundFormat.Rf64, SoundFormat.Rifx, SoundFormat.Aiff, SoundFormat.Caf],
        Enum.GetValues<SampleEncoding>());

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Uncompressed))]
    public void Other_programs_read_what_we_write(SoundFormat format, SampleEncoding encoding)
    {
        // An odd number of channels and of frames makes chunks of odd length.
        int channels = 1 + ((int)format + (int)encoding) % 3;
        float[,] audio = Tones(channels, 2501);
        bool isCompanded = encoding is SampleEncoding.MuLaw or SampleEncoding.ALaw;
        bool isAifc = format == SoundFormat.Aiff && encoding > SampleEncoding.Pcm32;
        string path = _folder[isAifc ? "a.aifc" : format is SoundFormat.Aiff or SoundFormat.Caf ? $"a.{format}" : "a.wav"];
        File.WriteAllBytes(path, Encode(audio, new() { Format = format, Encoding = encoding }));

        float[,] ours = Decode(path);

        double step = encoding switch { SampleEncoding.Pcm8 => 1 / 128.0, SampleEncoding.Pcm16 => 1 / 32768.0, _ => 1e-7 };
        AssertClose(audio, ours, isCompanded ? 1 / 64.0 : 1.5 * step);

        // ffmpeg takes RIFX's samples for little-endian. sox has no companding in AIFF-C, and normalises a float CAF.
        if (format != SoundFormat.Rifx)
            AssertClose(ours, OtherPrograms.ReadWithFfmpeg(path, channels), 1e-7);
        bool isFloat = encoding is SampleEncoding.Float32 or SampleEncoding.Float64;
        if (!(isAifc && isCompanded) && !(format == SoundFormat.Caf && isFloat))
            AssertClose(ours, OtherPrograms.ReadWithSox(path, channels), 1e-7);
    }

    [Theory]
    [InlineData("a.flac", 1e-7)]
    [InlineData("a.ogg", 0.03)]
    [InlineData("a.mp3", 0.03)]
    [InlineData("a.m4a", 0.1)]
    public void Compressed_files_keep_the_sound_and_its_time(string name, double tolerance)
    {
        OtherPrograms.RequireFfmpeg();
        float[,] audio = Tones(2, 20_480);
        using (SoundFileWriter writer = SoundFileWriter.Create(_folder[name], 2, 48_000))
        {
            writer.Write(audio);
            writer.Complete();
        }

        AssertClose(audio, Decode(_folder[name]), tolerance, margin: 2048);
        Assert.Equal([_folder[name]], Directory.GetFileSystemEntries(_folder.Root));
    }

    [Theory]
    [InlineData("a.wav", "pcm_s24le", 6, 48_000)]
    [InlineData("a.wav", "adpcm_ms", 2, 44_100)]
    [InlineData("a.aiff", "pcm_s16le", 2, 22_050)]
    [InlineData("a.aiff", "adpcm_ima_qt", 1, 44_100)]
    [InlineData("a.caf", "pcm_f64le", 2, 96_000)]
    [InlineData("a.caf", "alac", 2, 44_100)]
    [InlineData("a.ogg", "libopus", 2, 48_000)]
    [InlineData("a.ogg", "libvorbis", 1, 44_100)]
    [InlineData("a.ogg", "libvorbis", 6, 48_000)]
    [InlineData("a.mp3", "libmp3lame", 2, 44_100)]
    [InlineData("a.mp3", "libmp3lame", 1, 22_050)]
    [InlineData("a.mp3", "libmp3lame", 2, 11_025)]
    [InlineData("a.mp3", "libmp3lame", 2, 8_000)]
    [InlineData("a.mp2", "mp2", 2, 48_000)]
    [InlineData("a.aac", "aac", 2, 44_100)]
    public void We_read_what_ffmpeg_writes_as_ffmpeg_does(string name, string codec, int channels, int rate)
    {
        File.WriteAllBytes(_folder["source.wav"], Encode(Tones(channels, 60_000, rate), new(), rate));
        OtherPrograms.Ffmpeg("-i", _folder["source.wav"], "-codec:a", codec, _folder[name]);

        AssertClose(OtherPrograms.ReadWithFfmpeg(_folder[name], channels), Decode(_folder[name]), 1e-3);
    }

    [Theory]
    [InlineData("wav")]
    [InlineData("aiff")]
    [InlineData("caf")]
    [InlineData("flac")]
    public void A_file_that_ffmpeg_wrote_to_a_pipe_has_its_whole_length(string container)
    {
        byte[] file = OtherPrograms.Ffmpeg("-f", "lavfi", "-i", "sine=r=8000:d=1", "-f", container, "-");
        using SoundFileReader reader = SoundFileReader.Open(new Pipe(file));

        Assert.Equal(TimeSpan.FromSeconds(1), reader.Duration);
        Assert.Equal(0.125, Peak(reader.ReadRest().Row(0)), tolerance: 1e-3);
    }
}
