using Anukari.Audio;
using Anukari.Presets;

namespace Anukari.Cli.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(SampleEncoding.Pcm16, "out.aiff")]
    [InlineData(SampleEncoding.Pcm24, "out.caf")]
    [InlineData(SampleEncoding.Float32, "out.wav")]
    [InlineData(SampleEncoding.Pcm16, "in.wav")]
    public void Without_flags_every_bit_is_kept_up_to_full_scale(SampleEncoding encoding, string name)
    {
        float[][] before = Sounds.Read(Sounds.Write(_folder["in.wav"], encoding, Sounds.Sine(1), Sounds.Sine(0.3)));

        Assert.Equal("", Outcome.Of("convert", _folder["in.wav"], _folder[name]).Succeeds().Error);

        Assert.Equal(before, Sounds.Read(_folder[name]));
        Assert.Equal(encoding.ToString(), (string?)Outcome.Of("inspect", _folder[name], "--json").Json["encoding"]);
    }

    [Fact]
    public void Another_rate_keeps_the_length_and_the_wave()
    {
        float[] result = Convert([Sounds.Sine(0.5)], "--rate", "96000")[0];

        Assert.Equal(96_000, result.Length);
        Assert.InRange(result.Zip(Sounds.Sine(0.5, 96_000, hertz: 500), (a, b) => a - b).ToArray()[999..^999].Peak(), 0, 1e-4);
    }

    [Theory]
    [InlineData(new[] { 0.5f }, new[] { 0.5f, 0.5f, 0 })]
    [InlineData(new[] { 0.5f, 0.1f }, new[] { 0.3f })]
    [InlineData(new[] { 0.5f, 0.1f }, new[] { 0.5f, 0.1f, 0, 0 })]
    [InlineData(new[] { 0.5f, 0.1f, 0.3f, 0.7f }, new[] { 0.4f, 0.4f })]
    [InlineData(new[] { 1f, 0, 1, 1, 1, 0 }, new[] { 1f, 0.29289f })]
    public void Channels_are_mixed(float[] levels, float[] expected) => Assert.Equal(
        expected,
        Convert([.. levels.Select(level => new[] { level })], "--channels", $"{expected.Length}").Select(channel => channel[0]),
        (a, b) => Math.Abs(a - b) < 1e-5);

    [Fact]
    public void Overs_are_turned_down_with_a_notice_and_keep_their_shape()
    {
        float[] loud = [.. Sounds.Sine(0.25), .. Sounds.Sine(3)];
        Sounds.Write(_folder["in.wav"], SampleEncoding.Float32, loud);

        Outcome outcome = Outcome.Of("convert", _folder["in.wav"], _folder["out.wav"], "--bits", "16").Succeeds();

        float[] result = Sounds.Read(_folder["out.wav"])[0];
        Assert.Contains("+9.5 dBFS", outcome.Error);
        Assert.Equal(loud.Length, result.Length);
        Assert.Equal(0.25, result[..40_000].Peak(), tolerance: 1e-4);
        Assert.InRange(result.Peak(), 0.98, 0.99);
        Assert.InRange(result[60_000..].Zip(loud[60_000..], (a, b) => a - b * 0.9885f / 3).ToArray().Peak(), 0, 1e-3);
    }

    [Theory]
    [InlineData("cut.wav", "cut.wav: it is truncated")]
    [InlineData("absent.wav", "absent.wav: there is no such file")]
    [InlineData("preset.json", "out.wav: a preset is written only to a .json file")]
    public void Bad_input_is_named_and_harms_no_output(string input, string message)
    {
        Sounds.Write(_folder["out.wav"], SampleEncoding.Pcm16, Sounds.Sine(1));
        File.WriteAllBytes(_folder["cut.wav"], File.ReadAllBytes(_folder["out.wav"])[..999]);
        FactoryPresets.Load("marimba").Save(_folder["preset.json"]);
        byte[] old = File.ReadAllBytes(_folder["out.wav"]);

        Outcome.Of("convert", _folder[input], _folder["out.wav"]).FailsSaying(message);

        Assert.Equal(old, File.ReadAllBytes(_folder["out.wav"]));
        Assert.Equal(3, Directory.GetFiles(_folder.Root).Length);
    }

    [Fact]
    public void The_plugins_preset_becomes_JSON_and_its_losses_are_told()
    {
        string ank = Prerequisite.SharedPath("cases/ank/example.ank");

        Outcome outcome = Outcome.Of("convert", ank, _folder["a.json"]).Succeeds();

        PluginPreset imported = PluginPreset.Load(ank);
        Assert.Equal(imported.Preset, Preset.Load(_folder["a.json"]));
        Assert.All(imported.Warnings, warning => Assert.Contains(warning, outcome.Error));
    }

    private float[][] Convert(float[][] audio, params string[] flags)
    {
        Outcome.Of(["convert", Sounds.Write(_folder["in.wav"], SampleEncoding.Float32, audio), _folder["out.wav"], .. flags])
            .Succeeds();
        return Sounds.Read(_folder["out.wav"]);
    }
}
