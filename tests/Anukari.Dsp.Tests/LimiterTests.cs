using System.Diagnostics;
using static Anukari.Dsp.Tests.Signals;

namespace Anukari.Dsp.Tests;

public class LimiterTests
{
    [Fact]
    public void Defaults_are_those_of_AELimiter_but_for_the_level()
    {
        var limiter = new Limiter(2, 44100);
        Assert.Equal((2048, 22050, 44100, 1f), (limiter.AttackFrames, limiter.HoldFrames, limiter.DecayFrames, limiter.Level));
        Assert.Equal(2048, limiter.LatencyFrames);
    }

    [Property(Replay = Seed, MaxTest = 300)]
    public void No_sample_exceeds_the_level(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        Limiter limiter = RandomLimiter(random);
        Assert.InRange(Limit(limiter, Spiky(limiter.Channels, 1 + random.Next(3000), random), random).Peak(), 0, limiter.Level);
    }

    [Property(Replay = Seed)]
    public void Any_floats_at_all_come_out_finite_and_within_the_level(float[] values, DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        Limiter limiter = RandomLimiter(random);
        float[] all = [.. values, float.MaxValue, float.NaN, float.NegativeInfinity, float.Epsilon];
        float[,] input = From(limiter.Channels, 300, (_, _) => all[random.Next(all.Length)]);
        Assert.InRange(Limit(limiter, input, random).Peak(), 0, limiter.Level);
    }

    [Property(Replay = Seed)]
    public void Output_does_not_depend_on_block_sizes(DoNotSize<int> seed)
    {
        Limiter first = RandomLimiter(new Random(seed.Item)), second = RandomLimiter(new Random(seed.Item));
        var random = new Random(seed.Item);
        float[,] input = Spiky(first.Channels, 4000, random);
        AssertSameBits(Limit(first, input), Limit(second, input, random));
    }

    [Property(Replay = Seed)]
    public void Processing_in_place_gives_the_same_audio_after_its_latency(DoNotSize<int> seed)
    {
        Limiter queued = RandomLimiter(new Random(seed.Item)), inPlace = RandomLimiter(new Random(seed.Item));
        var random = new Random(seed.Item);
        float[,] audio = Spiky(queued.Channels, 3000, random), expected = Limit(queued, audio);
        foreach ((int start, int count) in Blocks(3000, random))
            inPlace.Process(audio.Frames(start, count));

        int latency = inPlace.LatencyFrames;
        AssertSameBits(From(queued.Channels, 3000, (c, frame) => frame < latency ? 0 : expected[c, frame - latency]), audio);
    }

    [Fact]
    public void Audio_that_needs_no_limiting_keeps_every_bit()
    {
        float[,] input = Noise(3, 10_000, new Random(1));
        (input[0, 5], input[1, 6], input[2, 7]) = (1, -0f, float.Epsilon);
        AssertSameBits(input, Limit(new Limiter(3, 48000), input));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Gain_falls_over_the_attack_holds_and_returns_over_the_decay(int channels)
    {
        const int Peak = 1000, Attack = 100, Hold = 500, Decay = 2000;
        float[,] input = Constant(channels, 5000, 0.5);
        input[channels - 1, Peak] = 4;
        float[,] output =
            Limit(new Limiter(channels, 48000) { AttackFrames = Attack, HoldFrames = Hold, DecayFrames = Decay }, input);

        for (int channel = 0; channel < channels; channel++)
        {
            double Gain(int frame) => output[channel, frame] / input[channel, frame];
            Assert.Equal(1, Gain(Peak - Attack - 1));
            Assert.Equal(0.625, Gain(Peak - Attack / 2), 0.005);
            Assert.All(Enumerable.Range(Peak, Hold + 1), frame => Assert.Equal(0.25, Gain(frame), 1e-6));
            Assert.Equal(0.625, Gain(Peak + Hold + (Attack + Decay) / 2), 0.001);
            Assert.Equal(1, Gain(Peak + Hold + Attack + Decay));
        }
    }

    [Fact]
    public void A_small_peak_in_one_channel_does_not_hide_a_large_one_in_another()
    {
        float[,] input = Constant(2, 8000, 0);
        (input[1, 3000], input[0, 3030]) = (4, 1.01f);
        float[,] output = Limit(new Limiter(2, 44100), input);
        Assert.InRange(output[1, 3000], 0.9999f, 1);
        Assert.Equal(1.01 / 4, output[0, 3030], 1e-5);
    }

    [Fact]
    public void Single_frames_come_out_as_soon_as_the_lookahead_has_passed()
    {
        var limiter = new Limiter(1, 48000);
        var output = new float[1, 1];
        for (int frame = 0; frame < 100_000; frame++)
        {
            Assert.True(limiter.Enqueue(new float[,] { { frame * 1e-6f } }));
            Assert.Equal(frame < 2048 ? 0 : 1, limiter.Dequeue(output));
        }
        Assert.Equal((99_999 - 2048) * 1e-6f, output[0, 0]);
    }

    [Fact]
    public void NaN_and_infinity_become_zero_and_leave_the_rest_alone()
    {
        float[,] expected = Noise(2, 6000, new Random(2)), input = expected.Copy();
        (input[0, 10], input[1, 20], input[0, 5999]) = (float.NaN, float.PositiveInfinity, float.NegativeInfinity);
        expected[0, 10] = expected[1, 20] = expected[0, 5999] = 0;
        AssertSameBits(expected, Limit(new Limiter(2, 48000), input));
    }

    [Fact]
    public void Enqueue_takes_all_or_nothing_and_the_counts_follow()
    {
        var limiter = new Limiter(2, 48000, capacityFrames: 100) { AttackFrames = 10 };
        Assert.True(limiter.Enqueue(new float[2, 60]));
        Assert.False(limiter.Enqueue(new float[2, 51]));
        Assert.Equal((50, 60, 50), (limiter.FillCount, limiter.TrueFillCount, limiter.AvailableSpace));
        Assert.True(limiter.Enqueue(new float[2, 50]));
        Assert.Equal(100, limiter.Dequeue(new float[2, 500]));
        Assert.Equal(10, limiter.Drain(new float[2, 500]));
        Assert.Equal(0, limiter.Drain(new float[2, 500]));
    }

    [Fact]
    public void Timestamps_stay_with_their_frames()
    {
        var limiter = new Limiter(1, 48000);
        limiter.Enqueue(new float[1, 26_000], new AudioTimestamp(1000, 5));
        limiter.Dequeue(new float[1, 12_000], out AudioTimestamp first);
        Assert.Equal(new AudioTimestamp(1000, 5), first);
        Assert.Equal(new AudioTimestamp(13_000, 5 + Stopwatch.Frequency / 4), limiter.NextTimestamp);
        Assert.Equal(14_000, limiter.Drain(new float[1, 20_000], out AudioTimestamp second));
        Assert.Equal(13_000, second.SampleTime);
    }

    [Fact]
    public void Reset_drops_the_audio_and_the_gain_reduction()
    {
        var limiter = new Limiter(1, 48000);
        limiter.Enqueue(Constant(1, 5000, 9));
        limiter.Reset();
        Assert.Equal(0, limiter.TrueFillCount);
        AssertSameBits(Constant(1, 3000, 0.5), Limit(limiter, Constant(1, 3000, 0.5)));
    }

    [Fact]
    public void Changing_the_attack_keeps_what_is_queued()
    {
        float[,] input = Spiky(2, 3000, new Random(3)), output = new float[2, 3000];
        var limiter = new Limiter(2, 48000);
        limiter.Enqueue(input);
        limiter.AttackFrames = 64;
        Assert.Equal(3000, limiter.Drain(output));
        AssertSameBits(Limit(new Limiter(2, 48000) { AttackFrames = 64 }, input), output);
    }

    [Fact]
    public void True_peak_mode_limits_a_crest_between_samples()
    {
        // At a quarter of the rate and 45 degrees, every sample is 3 dB below the crest.
        float[,] input = Sine(1, 8000, 0.25, amplitude: 1.4, Math.PI / 4);
        AssertSameBits(input, Limit(new Limiter(1, 48000), input));
        float[,] output = Limit(new Limiter(1, 48000) { UseTruePeak = true }, input);
        Assert.InRange(ToDb(output.Peak() * Math.Sqrt(2)), -0.2, 0.01);
    }

    [Fact]
    public void Misuse_is_named()
    {
        var limiter = new Limiter(2, 48000);
        Assert.Contains("3 rows", Assert.Throws<ArgumentException>(() => limiter.Enqueue(new float[3, 1])).Message);
        Assert.Equal("Level", Assert.Throws<ArgumentOutOfRangeException>(() => limiter.Level = float.NaN).ParamName);
        Assert.Equal("HoldFrames", Assert.Throws<ArgumentOutOfRangeException>(() => limiter.HoldFrames = -1).ParamName);
        limiter.Enqueue(new float[2, 3000]);
        Assert.Throws<InvalidOperationException>(() => limiter.Process(new float[2, 1]));
    }

    private static Limiter RandomLimiter(Random random) => new(1 + random.Next(4), 48000, capacityFrames: 4000)
    {
        AttackFrames = random.Next(random.Next(2) == 0 ? 3 : 400),
        HoldFrames = random.Next(random.Next(2) == 0 ? 3 : 400),
        DecayFrames = random.Next(random.Next(2) == 0 ? 3 : 900),
        Level = (float)FromDb(random.Next(-30, 30)),
        UseTruePeak = random.Next(4) == 0,
    };

    private static float[,] Limit(Limiter limiter, float[,] input, Random? cuts = null)
    {
        int frames = input.GetLength(1), done = 0;
        var output = new float[limiter.Channels, frames];
        foreach ((int start, int count) in cuts is null ? [(0, frames)] : Blocks(frames, cuts))
        {
            Assert.True(limiter.Enqueue(input.Frames(start, count)));
            done += limiter.Dequeue(output.Frames(done, cuts?.Next(frames - done + 1) ?? 0));
        }
        Assert.Equal(frames - done, limiter.Drain(output.Frames(done)));
        return output;
    }
}
