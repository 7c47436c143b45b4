using static Anukari.Dsp.Tests.Signals;

namespace Anukari.Dsp.Tests;

public class ResamplerTests
{
    private static readonly int[] Rates = [8000, 11025, 22050, 44100, 44101, 48000, 96000, 384000];

    public static MatrixTheoryData<ResamplerQuality, (int, int)> Conversions => new(
        Enum.GetValues<ResamplerQuality>(), [(44100, 48000), (48000, 44100), (96000, 22051), (8000, 47999)]);

    [Theory]
    [MemberData(nameof(Conversions))]
    public void Tones_match_the_closed_form_and_aliases_are_as_far_down_as_promised(ResamplerQuality quality, (int, int) rates)
    {
        (int from, int to) = rates;
        (double floorDb, double flatTo) = quality switch
        {
            ResamplerQuality.Lowest => (-50, 0.6),
            ResamplerQuality.Low => (-70, 0.7),
            ResamplerQuality.Medium => (-85, 0.8),
            ResamplerQuality.High => (-100, 0.9),
            _ => (-125, 0.95),
        };
        var resampler = new Resampler(1, from, to, quality);
        double nyquist = Math.Min(from, to) / 2.0;

        for (int step = 1; step <= 20; step++)
        {
            double hertz = nyquist * flatTo * step / 20;
            (double gain, double rest) = Measure(resampler, hertz);
            Assert.InRange(ToDb(gain), -0.1, 0.1);
            Assert.True(ToDb(rest) < floorDb, $"Beside {hertz} Hz there is {ToDb(rest):F1} dB.");
        }
        for (double hertz = nyquist * 1.0001; hertz < from / 2.0; hertz += (hertz - nyquist) / 4 + 5)
        {
            (double gain, double rest) = Measure(resampler, hertz);
            Assert.True(ToDb(Math.Abs(gain) + rest) < floorDb, $"{hertz} Hz aliases at {ToDb(Math.Abs(gain) + rest):F1} dB.");
        }
    }

    [Property(Replay = Seed, MaxTest = 60)]
    public void Length_is_exact_and_block_sizes_change_nothing(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        Resampler resampler = RandomResampler(random);
        int frames = random.Next(1, 3000);
        float[,] input = Noise(resampler.Channels, frames, random), whole = Convert(resampler, input);
        Assert.Equal(((long)frames * resampler.OutputRate + resampler.InputRate - 1) / resampler.InputRate, whole.GetLength(1));
        AssertSameBits(whole, Convert(resampler, input, random));
    }

    [Property(Replay = Seed, MaxTest = 60)]
    public void The_input_needed_is_exactly_enough(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        Resampler resampler = RandomResampler(random);
        for (int round = 0; round < 10; round++)
        {
            resampler.RateScalar = 0.95 + 0.1 * random.NextDouble();
            int wanted = random.Next(1, 200), needed = resampler.GetInputFramesNeeded(wanted);
            var output = new float[resampler.Channels, wanted];
            int written = 0;
            if (needed > 0)
            {
                written = resampler.Process(new float[resampler.Channels, needed - 1], output).Written;
                Assert.True(written < wanted);
            }
            int last = Math.Min(needed, 1);
            Assert.Equal(
                (last, wanted - written), resampler.Process(new float[resampler.Channels, last], output.Frames(written)));
        }
    }

    [Fact]
    public void Equal_rates_keep_every_bit()
    {
        float[,] input = Noise(3, 5000, new Random(1));
        AssertSameBits(input, Convert(new Resampler(3, 48000, 48000), input));
    }

    [Fact]
    public void Channels_do_not_mix()
    {
        float[,] input = Noise(3, 2000, new Random(2)), output = Convert(new Resampler(3, 44100, 48000), input);
        for (int channel = 0; channel < 3; channel++)
        {
            float[,] alone = From(1, 2000, (_, frame) => input[channel, frame]);
            Assert.Equal(Convert(new Resampler(1, 44100, 48000), alone).Row(0), output.Row(channel));
        }
    }

    [Fact]
    public void A_wandering_rate_scalar_bends_time_and_adds_nothing()
    {
        const double CyclesPerFrame = 0.2;
        var resampler = new Resampler(1, 48000, 48000);
        float[,] input = Sine(1, 60_000, CyclesPerFrame), block = new float[1, 100];
        double time = 0;
        for (int round = 0, consumed = 0; round < 500; round++)
        {
            resampler.RateScalar = 1 + 0.01 * Math.Sin(round / 10.0);
            consumed += resampler.Process(input.Frames(consumed), block).Consumed;
            for (int frame = 0; frame < 100; frame++, time += resampler.RateScalar)
            {
                if (round > 0)
                    Assert.Equal(Math.Sin(2 * Math.PI * CyclesPerFrame * time), block[0, frame], FromDb(-100));
            }
        }
    }

    [Fact]
    public void NaN_counts_as_silence()
    {
        float[,] clean = Noise(1, 1000, new Random(3)), dirty = clean.Copy();
        (clean[0, 500], dirty[0, 500]) = (0, float.NaN);
        var resampler = new Resampler(1, 48000, 44100);
        AssertSameBits(Convert(resampler, clean), Convert(resampler, dirty));
    }

    [Fact]
    public void Misuse_is_named()
    {
        Assert.Equal("outputRate", Assert.Throws<ArgumentOutOfRangeException>(() => new Resampler(1, 48000, 0)).ParamName);
        Assert.Throws<ArgumentOutOfRangeException>(() => new Resampler(1, 48000, 44100, (ResamplerQuality)9));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Resampler(1, 48000, 44100).RateScalar = 2);
    }

    private static Resampler RandomResampler(Random random) => new(
        random.Next(1, 4), Rates[random.Next(Rates.Length)], Rates[random.Next(Rates.Length)], (ResamplerQuality)random.Next(4));

    /// <summary>The gain of a tone with no shift in time, and the amplitude of everything else.</summary>
    private static (double Gain, double Others) Measure(Resampler resampler, double hertz)
    {
        int edge = resampler.LatencyFrames * resampler.OutputRate / resampler.InputRate + 1;
        int frames = 2 * resampler.LatencyFrames + 2000 * resampler.InputRate / resampler.OutputRate;
        float[] output = Convert(resampler, Sine(1, frames, hertz / resampler.InputRate, phase: 1)).Row(0)[edge..^edge];
        double[] ideal = [.. output.Select((_, i) => Math.Sin(2 * Math.PI * hertz / resampler.OutputRate * (i + edge) + 1))];
        double gain = output.Zip(ideal, (a, b) => a * b).Sum() / ideal.Sum(b => b * b);
        return (gain, Math.Sqrt(2 * output.Zip(ideal, (a, b) => Math.Pow(a - gain * b, 2)).Average()));
    }

    private static float[,] Convert(Resampler resampler, float[,] input, Random? cuts = null)
    {
        int frames = input.GetLength(1), room = (int)((long)frames * resampler.OutputRate / resampler.InputRate) + 100;
        int written = 0;
        var output = new float[resampler.Channels, room];
        int Cut(int most) => Math.Min(most, cuts?.Next(1, 300) ?? most);

        for (int consumed = 0; consumed < frames;)
        {
            (int took, int gave) =
                resampler.Process(input.Frames(consumed, Cut(frames - consumed)), output.Frames(written, Cut(room - written)));
            (consumed, written) = (consumed + took, written + gave);
        }
        while (resampler.Drain(output.Frames(written, Cut(room - written))) is > 0 and int drained)
            written += drained;
        return output.Frames(0, written).ToArray();
    }
}
