using static Anukari.Dsp.Tests.Signals;

namespace Anukari.Dsp.Tests;

/// <summary>The numbered cases are the synthetic signals of EBU Tech 3341, with its tolerances.</summary>
public class LoudnessMeterTests
{
    private const int Rate = 48000;

    [Theory]
    [InlineData(-23, 48000)]
    [InlineData(-33, 48000)]
    [InlineData(-23, 11025)]
    [InlineData(-23, 44100)]
    [InlineData(-23, 384000)]
    public void Cases_1_and_2_a_steady_tone_reads_its_level(double levelDb, int rate)
    {
        var meter = new LoudnessMeter(2, rate);
        Play(meter, levelDb, 20);
        Assert.All([meter.MomentaryLufs, meter.ShortTermLufs, meter.IntegratedLufs], lufs => Assert.Equal(levelDb, lufs, 0.1));
    }

    [Theory]
    [InlineData(new[] { -36.0, -23, -36 }, new[] { 10.0, 60, 10 })]
    [InlineData(new[] { -72.0, -36, -23, -36, -72 }, new[] { 10.0, 10, 60, 10, 10 })]
    [InlineData(new[] { -26.0, -20, -26 }, new[] { 20, 20.1, 20 })]
    public void Cases_3_to_5_quiet_passages_are_gated(double[] levelsDb, double[] seconds)
    {
        var meter = new LoudnessMeter(2, Rate);
        foreach ((double levelDb, double length) in levelsDb.Zip(seconds))
            Play(meter, levelDb, length);
        Assert.Equal(-23, meter.IntegratedLufs, 0.1);
    }

    [Theory]
    [InlineData(new[] { -28.0, -28, -24, -30, -30 })]
    [InlineData(new[] { -28.0, -28, -24, 0, -30, -30 })]
    public void Case_6_surrounds_weigh_more_and_the_LFE_nothing(double[] levelsDb)
    {
        var meter = new LoudnessMeter(levelsDb.Length, Rate);
        meter.Process(
            From(levelsDb.Length, 2 * Rate, (channel, frame) => FromDb(levelsDb[channel]) * Math.Sin(frame * Math.PI / 24)));
        Assert.Equal(-23, meter.IntegratedLufs, 0.1);
    }

    [Theory]
    [InlineData(1.34, 1.66, true)]
    [InlineData(0.18, 0.22, false)]
    public void Cases_9_and_12_a_pattern_as_long_as_the_window_reads_steady(double loud, double quiet, bool shortTerm)
    {
        var meter = new LoudnessMeter(2, Rate);
        for (int part = 0; part < 10; part++)
        {
            Play(meter, part % 2 == 0 ? -20 : -30, part % 2 == 0 ? loud : quiet);
            if (part > 0)
                Assert.Equal(-23, shortTerm ? meter.ShortTermLufs : meter.MomentaryLufs, 0.1);
        }
    }

    [Theory]
    [InlineData(0.15, 3)]
    [InlineData(0.02, 0.4)]
    public void Cases_10_and_13_a_burst_reads_the_same_wherever_it_starts(double delay, double length)
    {
        for (int i = 0; i < 20; i++)
        {
            var meter = new LoudnessMeter(2, Rate);
            Play(meter, double.NegativeInfinity, i * delay);
            Play(meter, -23, length);
            Play(meter, double.NegativeInfinity, 1);
            Assert.Equal(-23, length == 3 ? meter.MaxShortTermLufs : meter.MaxMomentaryLufs, 0.1);
        }
    }

    [Theory]
    [InlineData(0.15, 3)]
    [InlineData(0.02, 0.4)]
    public void Cases_11_and_14_the_maximum_follows_rising_bursts(double delay, double length)
    {
        var meter = new LoudnessMeter(2, Rate);
        for (int i = 0; i < 20; i++)
        {
            Play(meter, double.NegativeInfinity, i * delay);
            Play(meter, -38 + i, length);
            Play(meter, double.NegativeInfinity, length - i * delay);
            Assert.Equal(-38 + i, length == 3 ? meter.MaxShortTermLufs : meter.MaxMomentaryLufs, 0.1);
        }
    }

    [Theory]
    [InlineData(4, 0, 0.5, -6)]
    [InlineData(4, 45, 0.5, -6)]
    [InlineData(6, 60, 0.5, -6)]
    [InlineData(8, 67.5, 0.5, -6)]
    [InlineData(4, 45, 1.41, 3)]
    public void Cases_15_to_19_true_peak_finds_the_crest(int period, double degrees, double amplitude, double expectedDb)
    {
        var meter = new LoudnessMeter(2, Rate);
        meter.Process(From(2, 4800, (_, frame) => Math.Min(1, Math.Min(frame, 4799 - frame) / 480.0)
            * amplitude * Math.Sin(2 * Math.PI * (frame / (double)period + degrees / 360))));
        Assert.InRange(meter.TruePeakDb, expectedDb - 0.4, expectedDb + 0.2);
    }

    [Fact]
    public void A_full_scale_tone_in_one_channel_reads_as_BS_1770_says()
    {
        var meter = new LoudnessMeter(1, Rate);
        meter.Process(Sine(1, 5 * Rate, 997.0 / Rate));
        Assert.Equal(-3.01, meter.IntegratedLufs, 0.005);
    }

    [Property(Replay = Seed, MaxTest = 10)]
    public void Readings_do_not_depend_on_block_sizes(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        float[,] audio = Spiky(2, 20_000, random);
        LoudnessMeter whole = new(2, 22050), cut = new(2, 22050);
        whole.Process(audio);
        foreach ((int start, int count) in Blocks(20_000, random))
            cut.Process(audio.Frames(start, count));
        Assert.Equal(
            (whole.MomentaryLufs, whole.IntegratedLufs, whole.TruePeakDb),
            (cut.MomentaryLufs, cut.IntegratedLufs, cut.TruePeakDb));
    }

    [Fact]
    public void After_a_reset_NaN_reads_as_silence_and_poisons_nothing()
    {
        var meter = new LoudnessMeter(2, Rate);
        Play(meter, -3, 1);
        meter.Reset();
        meter.Process(Constant(2, Rate, double.NaN));
        Assert.All([meter.MomentaryLufs, meter.IntegratedLufs, meter.TruePeakDb], x => Assert.Equal(double.NegativeInfinity, x));
        Play(meter, -23, 1);
        Assert.Equal(-23, meter.MomentaryLufs, 0.1);
    }

    /// <summary>A stereo tone of 1 kHz.</summary>
    private static void Play(LoudnessMeter meter, double levelDb, double seconds)
    {
        float[,] tone = Sine(2, meter.SampleRate / 25, 1000.0 / meter.SampleRate, FromDb(levelDb));
        for (int left = (int)Math.Round(seconds * meter.SampleRate); left > 0; left -= tone.GetLength(1))
            meter.Process(tone.Frames(0, Math.Min(left, tone.GetLength(1))));
    }
}
