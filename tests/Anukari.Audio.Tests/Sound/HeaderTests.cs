using static Anukari.Audio.Tests.Bytes;

namespace Anukari.Audio.Tests;

/// <summary>Headers as programs really write them, spelled out by hand.</summary>
public class HeaderTests
{
    private static readonly byte[] LittleSamples = Hex("0040 00E0");
    private static readonly byte[] BigSamples = Hex("4000 E000");
    private static readonly byte[] Data = LittleChunk("data", LittleSamples);
    private static readonly byte[] SoundChunk = BigChunk("SSND", [.. new byte[8], .. BigSamples]);

    /// <summary>Each holds the samples 0.5 and -0.25.</summary>
    private static readonly Dictionary<string, byte[]> Valid = new()
    {
        ["plain WAV"] = Wav(WavFormat(), Data),
        ["unsigned 8 bits"] = Wav(WavFormat(bits: 8), LittleChunk("data", Hex("C0 60"))),
        ["12 bits in 16"] = Wav(WavFormat(bits: 12), Data),
        ["24 bits in 32"] = Wav(WavFormat(bits: 24, frameBytes: 4), LittleChunk("data", Hex("00000040 000000E0"))),
        ["64-bit integers"] = Wav(WavFormat(bits: 64), LittleChunk("data", Hex("0000000000000040 00000000000000E0"))),
        ["odd chunk, padded"] = Wav(LittleChunk("bext", [1, 2, 3]), [0], WavFormat(), Data),
        ["odd chunk, not padded"] = Wav(WavFormat(), LittleChunk("note", [1, 2, 3]), Data),
        ["data before fmt"] = Wav(Data, WavFormat()),
        ["chunk after data"] = Wav(WavFormat(), Data, LittleChunk("LIST", Text("INFO"))),
        ["half a frame at the end"] = Wav(WavFormat(), LittleChunk("data", [.. LittleSamples, 7])),
        ["streamed by ffmpeg"] = Wav(WavFormat(), LittleChunk("data", LittleSamples, size: uint.MaxValue)),
        ["streamed by sox"] = Wav(WavFormat(), LittleChunk("data", LittleSamples, size: 0x7FFF_F000)),
        ["recorder that stopped short"] = [.. Wav(WavFormat(), LittleChunk("data", [])), .. LittleSamples],
        ["ID3 tag in front"] = [.. Text("ID3"), .. Hex("0300 00 00000002 0000"), .. Wav(WavFormat(), Data)],
        ["RF64"] =
        [
            .. Text("RF64"), .. Hex("FFFFFFFF"), .. Text("WAVE"), .. LittleChunk("ds64", [.. new byte[8], 4, .. new byte[19]]),
            .. WavFormat(), .. LittleChunk("data", LittleSamples, size: uint.MaxValue), .. LittleChunk("LIST", Text("INFO")),
        ],
        ["RIFX"] = BigChunk("RIFX",
            [.. Text("WAVE"), .. BigChunk("fmt ", Hex("00010001 00001F40 00003E80 00020010")), .. BigChunk("data", BigSamples)]),
        ["plain AIFF"] = Aiff("AIFF", AiffFormat(2, 16), SoundChunk),
        ["signed 8 bits"] = Aiff("AIFF", AiffFormat(2, 8), BigChunk("SSND", [.. new byte[8], 0x40, 0xE0])),
        ["SSND before COMM"] = Aiff("AIFF", SoundChunk, AiffFormat(2, 16)),
        ["SSND offset"] = Aiff("AIFF", AiffFormat(2, 16), BigChunk("SSND", [.. Hex("00000002 00000000 7777"), .. BigSamples])),
        ["little-endian AIFC"] = Aiff("AIFC", AiffFormat(2, 16, "sowt"), BigChunk("SSND", [.. new byte[8], .. LittleSamples])),
        ["float AIFC"] = Aiff("AIFC", AiffFormat(2, 32, "FL32"), BigChunk("SSND", [.. new byte[8], .. Hex("3F000000 BE800000")])),
        ["little-endian CAF of unknown length"] =
        [
            .. Text("caff"), .. Hex("0001 0000"), .. Text("desc"), .. Big(32, 8), .. Hex("40BF400000000000"), .. Text("lpcm"),
            .. Hex("00000002 00000002 00000001 00000001 00000010"), .. Text("free"), .. Big(3, 8), 0, 0, 0,
            .. Text("data"), .. Big(-1, 8), .. new byte[4], .. LittleSamples,
        ],
    };

    private static readonly Dictionary<string, byte[]> Invalid = new()
    {
        ["it is empty"] = [],
        ["not a sound file"] = Text("{ \"format\": 1 }"),
        ["0 channels"] = Wav(WavFormat(channels: 0), Data),
        ["65535 channels"] = Wav(WavFormat(channels: 65535), Data),
        ["sample rate of 0 Hz"] = Wav(WavFormat(rate: 0), Data),
        ["sample rate of 4000000000 Hz"] = Wav(WavFormat(rate: 4_000_000_000), Data),
        ["0 bits"] = Wav(WavFormat(bits: 0), Data),
        ["floats of 24 bits"] = Wav(WavFormat(tag: 3, bits: 24), Data),
        ["format tag 0x1234"] = Wav(WavFormat(tag: 0x1234), Data),
        ["no 'data' chunk"] = Wav(WavFormat()),
        ["no 'fmt ' chunk"] = Wav(LittleChunk("JUNK", [], size: 0xFFFF_FF00), WavFormat(), Data),
        ["promises 1000000000 bytes"] = Wav(WavFormat(), LittleChunk("data", LittleSamples, size: 1_000_000_000)),
        ["compression 'what'"] = Aiff("AIFC", AiffFormat(2, 16, "what"), SoundChunk),
        ["no 'SSND' chunk"] = Aiff("AIFF", AiffFormat(2, 16)),
    };

    public static TheoryData<string> Forms => [.. Valid.Keys];

    public static TheoryData<string> Causes => [.. Invalid.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_gives_its_samples(string form) => Assert.Equal([0.5f, -0.25f], Decode(Valid[form]).Row(0));

    [Theory]
    [MemberData(nameof(Causes))]
    public void An_absurd_file_is_refused_by_name_and_cause(string cause)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["bad.wav"], Invalid[cause]);

        string message = Assert.Throws<InvalidDataException>(() => SoundFileReader.Open(folder["bad.wav"])).Message;

        Assert.StartsWith(folder["bad.wav"], message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData(7, "80 00 FF", 32124, 0)]
    [InlineData(6, "AA 2A D5", 32256, 8)]
    public void Companded_codes_have_the_values_of_G711(int tag, string codes, int greatest, int least) => Assert.Equal(
        [greatest / 32768f, -greatest / 32768f, least / 32768f],
        Decode(Wav(WavFormat(tag, bits: 8), LittleChunk("data", Hex(codes)))).Row(0));

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_damaged_header_is_read_or_refused(string form) =>
        Assert.InRange(Damage.Fuzz(Valid[form], 1000, ReadWhole), 100, 999);

    [Theory]
    [InlineData(SoundFormat.Wav, SampleEncoding.Float64)]
    [InlineData(SoundFormat.Rf64, SampleEncoding.Pcm24)]
    [InlineData(SoundFormat.Rifx, SampleEncoding.ALaw)]
    [InlineData(SoundFormat.Aiff, SampleEncoding.Pcm16)]
    [InlineData(SoundFormat.Aifc, SampleEncoding.Float32)]
    [InlineData(SoundFormat.Caf, SampleEncoding.Float32)]
    public void Our_own_files_are_refused_when_cut_short_and_survive_damage(SoundFormat format, SampleEncoding encoding)
    {
        byte[] whole = Encode(Tones(4, 3), new() { Format = format, Encoding = encoding });

        for (int length = 0; length < whole.Length; length++)
            Assert.Throws<InvalidDataException>(() => Decode(whole[..length]));
        Assert.InRange(Damage.Fuzz(whole, 2000, ReadWhole), 200, 1999);
    }

    private static void ReadWhole(Stream file)
    {
        using SoundFileReader reader = SoundFileReader.Open(file);
        int frames = reader.ReadRest(blockFrames: 64).GetLength(1);
        Assert.Equal(reader.Frames, frames);
    }
}
