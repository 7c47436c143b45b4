namespace Anukari.Audio.Tests;

public class SoundFileReaderTests
{
    private static readonly SoundWriteOptions Floats = new() { Encoding = SampleEncoding.Float32 };

    [Fact]
    public void The_content_gives_the_format_whatever_the_extension()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["a.mp3"], Encode(Tones(2, 10), new() { Format = SoundFormat.Caf }));

        using SoundFileReader reader = SoundFileReader.Open(folder["a.mp3"]);

        Assert.Equal((SoundFormat.Caf, SampleEncoding.Pcm24, 10), (reader.Format, reader.Encoding, reader.Frames));
    }

    [Fact]
    public void A_mask_picks_channels()
    {
        float[,] audio = Tones(4, 100);

        float[,] picked = Decode(Encode(audio, Floats), new() { ChannelMask = 0b1_1010 });

        Assert.Equal(2, picked.GetLength(0));
        Assert.Equal(audio.Row(1), picked.Row(0));
        Assert.Equal(audio.Row(3), picked.Row(1));
        Assert.Throws<ArgumentException>(() => Decode(Encode(audio, Floats), new() { ChannelMask = 0b1_0000 }));
    }

    [Fact]
    public void Times_follow_reading_and_seeking()
    {
        using SoundFileReader reader = SoundFileReader.Open(new MemoryStream(Encode(Tones(1, 96_000), Floats)));

        reader.Seek(reader.Duration / 2);
        Assert.Equal(12_000, reader.Read(new float[1, 12_000]));
        Assert.Equal((60_000, TimeSpan.FromSeconds(1.25)), (reader.Position, reader.Elapsed));

        reader.Seek(TimeSpan.MaxValue);
        Assert.Equal(TimeSpan.FromSeconds(2), reader.Elapsed);
        Assert.Equal(0, reader.Read(new float[1, 1]));
    }

    [Theory]
    [InlineData(44_100, 48_000)]
    [InlineData(96_000, 11_025)]
    [InlineData(8_000, 47_999)]
    public void Resampling_keeps_pitch_level_and_time(int from, int to)
    {
        float[,] expected = Tones(2, to, to);

        float[,] onReading = Decode(Encode(Tones(2, from, from), Floats, from), new() { SampleRate = to });
        float[,] onWriting = Decode(Encode(Tones(2, from, from), Floats with { FileSampleRate = to }, from));

        AssertClose(expected, onReading, 1e-4, margin: 1000);
        AssertClose(onReading, onWriting, 0);
    }

    [Theory]
    [InlineData(44_100)]
    [InlineData(48_000)]
    [InlineData(8_001)]
    public void Seeking_lands_on_the_samples_that_reading_gives(int rate)
    {
        byte[] file = Encode(Tones(1, 50_001, 44_100), Floats, 44_100);
        using SoundFileReader reader = SoundFileReader.Open(new MemoryStream(file), new() { SampleRate = rate });
        float[] whole = reader.ReadRest(blockFrames: 7).Row(0);
        Assert.Equal(whole.Length, reader.Frames);

        foreach (int frame in new[] { 5_000, 0, 3, whole.Length - 1, whole.Length })
        {
            reader.Seek(frame);
            Assert.Equal(frame, reader.Position);
            Assert.Equal(whole[frame..], reader.ReadRest().Row(0));
        }

        reader.Seek(long.MaxValue);
        Assert.Equal(whole.Length, reader.Position);
        Assert.Empty(reader.ReadRest());
    }

    [Fact]
    public void A_stream_is_read_from_its_position_and_left_open()
    {
        float[,] audio = Tones(2, 100);
        var stream = new MemoryStream([1, 2, 3, .. Encode(audio, Floats)]) { Position = 3 };

        using (SoundFileReader reader = SoundFileReader.Open(stream))
            AssertClose(audio, reader.ReadRest(), 0);

        Assert.True(stream.CanRead);
    }

    [Fact]
    public void Misuse_is_refused()
    {
        SoundFileReader reader = SoundFileReader.Open(new MemoryStream(Encode(Tones(2, 100), Floats)));

        Assert.Throws<ArgumentException>(() => reader.Read(new float[1, 10]));
        Assert.Throws<ArgumentOutOfRangeException>(() => reader.Seek(-1));
        reader.Dispose();
        Assert.Throws<ObjectDisposedException>(() => reader.Read(new float[2, 10]));
        Assert.Contains("no such file", Assert.Throws<FileNotFoundException>(() => SoundFileReader.Open("absent.wav")).Message);
    }
}
