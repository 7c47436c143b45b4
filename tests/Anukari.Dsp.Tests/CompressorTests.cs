using static Anukari.Dsp.Tests.Signals;

namespace Anukari.Dsp.Tests;

public class CompressorTests
{
    [Theory]
    [InlineData(-18, 4, 0, 0)]
    [InlineData(-30, 2.5, 12, 6)]
    [InlineData(-6, double.PositiveInfinity, 6, -3)]
    public void The_curve_matches_its_formula(double threshold, double ratio, double knee, double makeup)
    {
        var compressor = new Compressor(48000)
        {
            ThresholdDb = threshold,
            Ratio = ratio,
            KneeDb = knee,
            MakeupDb = makeup,
            AttackSeconds = 0,
        };
        for (double level = -60; level <= 24; level += 0.25)
        {
            double over = level - threshold;
            double expected = over <= -knee / 2 ? level
                : over >= knee / 2 ? threshold + over / ratio
                : level + (1 / ratio - 1) * Math.Pow(over + knee / 2, 2) / (2 * knee);
            float[] sample = [(float)-FromDb(level)];
            compressor.Process(sample);
            Assert.Equal(expected + makeup, ToDb(-sample[0]), 1e-4);
            Assert.Equal(level - expected, compressor.GainReductionDb, 1e-4);
        }
    }

    [Theory]
    [InlineData(44100, 0.01, 0.2)]
    [InlineData(192000, 0.001, 2)]
    public void Attack_and_release_are_time_constants(int rate, double attack, double release)
    {
        var compressor = new Compressor(rate) { ThresholdDb = -20, Ratio = 2, AttackSeconds = attack, ReleaseSeconds = release };
        compressor.Process(Constant(1, (int)Math.Round(attack * rate), 1));
        Assert.Equal(10 * (1 - 1 / Math.E), compressor.GainReductionDb, 1e-3);
        compressor.Process(Constant(1, rate, 1));
        compressor.Process(Constant(1, (int)Math.Round(release * rate), 0));
        Assert.Equal(10 / Math.E, compressor.GainReductionDb, 1e-3);
    }

    [Fact]
    public void All_channels_get_the_gain_of_the_loudest()
    {
        float[,] audio = From(3, 9000, (channel, _) => channel == 1 ? 1 : 0.01);
        new Compressor(48000) { ThresholdDb = -20, Ratio = 2 }.Process(audio);
        Assert.Equal([-50, -10, -50], audio.GetColumn(8999).ToArray().Select(sample => Math.Round(ToDb(sample), 3)));
    }

    [Fact]
    public void A_side_chain_ducks_quiet_audio()
    {
        float[,] audio = Constant(2, 9000, 0.01);
        var compressor = new Compressor(48000) { ThresholdDb = -20, Ratio = 2 };
        compressor.Process(audio, Constant(1, 9000, 1));
        Assert.Equal(-50, ToDb(audio[1, 8999]), 1e-3);
        Assert.Throws<ArgumentException>(() => compressor.Process(audio, new float[1, 3]));
    }

    [Fact]
    public void Quiet_audio_keeps_every_bit_even_after_infinity()
    {
        var compressor = new Compressor(48000);
        compressor.Process([float.PositiveInfinity, float.NaN]);
        float[,] expected = Noise(2, 1000, new Random(1), 0.05), audio = expected.Copy();
        compressor.Process(audio);
        AssertSameBits(expected, audio);
    }

    [Property(Replay = Seed, MaxTest = 30)]
    public void Output_does_not_depend_on_block_sizes(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        float[,] whole = Spiky(2, 3000, random), cut = whole.Copy();
        new Compressor(48000).Process(whole);
        var compressor = new Compressor(48000);
        foreach ((int start, int count) in Blocks(3000, random))
            compressor.Process(cut.Frames(start, count));
        AssertSameBits(whole, cut);
    }
}
