using System.Runtime.InteropServices;

namespace Anukari.Audio.Tests;

public sealed class SoundFileWriterTests : IDisposable
{
    private const float Step = 1 / 32768f;

    private static readonly SoundWriteOptions Replace = new() { Overwrite = true };
    private static readonly SoundWriteOptions Short = new() { Encoding = SampleEncoding.Pcm16 };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_float_file_keeps_every_bit_and_ends_with_its_samples()
    {
        float[] samples = [0.1f, -1.75f, 1e-30f, 300f];

        byte[] file = Encode(samples.AsSpan().AsSpan2D(1, 4).ToArray(), new() { Encoding = SampleEncoding.Float32 });

        Assert.Equal(MemoryMarshal.AsBytes(samples.AsSpan()).ToArray(), file[^16..]);
    }

    [Fact]
    public void Integers_stop_at_full_scale() => Assert.Equal(
        [1 - Step, -1, 1 - Step, 0],
        Decode(Encode(new[,] { { 1.5f, -1.5f, float.PositiveInfinity, float.NaN } }, Short)).Row(0));

    [Fact]
    public void Dither_keeps_a_level_below_the_last_bit_with_triangular_noise()
    {
        float[,] audio = new float[1, 40_000];
        audio.AsSpan().Fill(0.25f * Step);

        float[] dithered = Decode(Encode(audio, Short)).Row(0);

        Assert.Equal(0.25, dithered.Average() / Step, tolerance: 0.01);
        Assert.Equal(0.5, Rms(dithered.Select(sample => sample / Step - 0.25f)), tolerance: 0.01);
        Assert.Equal(0, Peak(Decode(Encode(audio, Short with { Dither = false })).Row(0)));
    }

    [Fact]
    public void A_copy_at_the_same_depth_is_exact()
    {
        byte[] first = Encode(Tones(2, 5000), Short);

        Assert.Equal(first, Encode(Decode(first), Short));
    }

    [Theory]
    [InlineData(SoundFormat.Wav)]
    [InlineData(SoundFormat.Aiff)]
    [InlineData(SoundFormat.Caf)]
    public void A_file_may_have_no_frames(SoundFormat format) =>
        Assert.Empty(Decode(Encode(new float[2, 0], new() { Format = format })));

    [Fact]
    public void A_file_is_replaced_only_when_that_is_asked_for_and_only_when_complete()
    {
        string path = _folder["a.wav"];
        File.WriteAllText(path, "old");
        Assert.Contains("exists already", Assert.Throws<IOException>(() => SoundFileWriter.Create(path, 1, 48_000)).Message);

        using (SoundFileWriter abandoned = SoundFileWriter.Create(path, 1, 48_000, Replace))
            abandoned.Write(Tones(1, 10_000));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));

        using SoundFileWriter writer = SoundFileWriter.Create(path, 1, 48_000, Replace);
        writer.Write(Tones(1, 24_000));
        writer.Complete();
        Assert.Equal(TimeSpan.FromSeconds(0.5), writer.Duration);
        Assert.Equal(24_000, Decode(Assert.Single(Directory.GetFiles(_folder.Root))).Length);
    }

    [Fact]
    public void A_link_is_written_through()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows makes links only with a privilege.");
        File.WriteAllText(_folder["target"], "old");
        File.CreateSymbolicLink(_folder["link.wav"], "target");

        using SoundFileWriter writer = SoundFileWriter.Create(_folder["link.wav"], 1, 48_000, Replace);
        writer.Write(Tones(1, 10));
        writer.Complete();

        Assert.Equal("target", new FileInfo(_folder["link.wav"]).LinkTarget);
        Assert.Equal(10, Decode(_folder["target"]).Length);
    }

    [Theory]
    [InlineData("a.xyz", "not a kind of sound file")]
    [InlineData("absent/a.wav", "does not exist")]
    [InlineData(".", "a folder")]
    public void An_impossible_path_is_refused_at_once(string name, string cause)
    {
        Exception failure = Assert.ThrowsAny<Exception>(() => SoundFileWriter.Create(_folder[name], 1, 48_000));

        Assert.StartsWith(_folder[name], failure.Message);
        Assert.Contains(cause, failure.Message);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void A_stream_that_cannot_seek_gets_the_same_file_whatever_the_blocks()
    {
        float[,] audio = Tones(2, 5000);
        var pipe = new Pipe();

        using SoundFileWriter writer = SoundFileWriter.Create(pipe, 2, 48_000, Short);
        for (int start = 0; start < 5000; start += 125)
            writer.Write(audio.AsSpan2D(0, start, 2, 125));
        writer.Complete();

        Assert.Equal(Encode(audio, Short), pipe.ToArray());
    }

    [Fact]
    public void Past_4_GB_a_WAV_becomes_RF64_in_constant_memory()
    {
        const int Blocks = 1025, BlockFrames = 1 << 19;
        var file = new HeadOnlyStream();
        float[,] block = new float[1, BlockFrames];
        using SoundFileWriter writer = SoundFileWriter.Create(file, 1, 48_000, new() { Encoding = SampleEncoding.Float64 });

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < Blocks; i++)
            writer.Write(block);
        writer.Complete();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);

        file.Position = 0;
        using SoundFileReader reader = SoundFileReader.Open(file);
        Assert.True(file.Length > uint.MaxValue);
        Assert.Equal((SoundFormat.Rf64, (long)Blocks * BlockFrames), (reader.Format, reader.Frames));
        reader.Seek(reader.Frames - 5);
        Assert.Equal(5, reader.Read(block));
    }

    /// <summary>Keeps its first bytes and its length. The rest reads as zeros.</summary>
    private sealed class HeadOnlyStream : MemoryStream
    {
        private readonly byte[] _head = new byte[256];
        private long _length;

        public override long Length => _length;

        public override long Position { get; set; }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            buffer[..Math.Min(buffer.Length, Head.Length)].CopyTo(Head);
            _length = Math.Max(_length, Position += buffer.Length);
        }

        public override int Read(Span<byte> buffer)
        {
            int count = (int)Math.Min(buffer.Length, Length - Position);
            buffer.Clear();
            Head[..Math.Min(count, Head.Length)].CopyTo(buffer);
            Position += count;
            return count;
        }

        private Span<byte> Head => _head.AsSpan((int)Math.Min(Position, _head.Length));
    }
}
