using static Anukari.Dsp.Tests.Signals;

namespace Anukari.Dsp.Tests;

/// <summary>The small tools at the end of a signal chain: clipper, fader and RMS meter.</summary>
public class MasterTests
{
    [Property(Replay = Seed)]
    public void The_clipper_keeps_every_bit_up_to_full_scale_and_lets_nothing_past_6_dB(float[] values)
    {
        float[] input = [.. values, .. values.Select(value => value / 100), float.NaN, float.NegativeInfinity];
        float[] output = [.. input];
        Clipper.Process(output);
        Assert.All(output, sample => Assert.InRange(Math.Abs(sample), 0, FromDb(6)));
        Assert.Equal(input.Where(sample => Math.Abs(sample) <= 1), output.Where((_, i) => Math.Abs(input[i]) <= 1));
    }

    [Fact]
    public void The_clipper_bends_from_slope_one_to_slope_zero_without_a_corner()
    {
        float[] curve = [.. Enumerable.Range(0, 400).Select(i => i / 100f)];
        Clipper.Process(curve);
        float[] slopes = [.. curve.Zip(curve[1..], (a, b) => (b - a) * 100)];
        Assert.All(slopes.Zip(slopes[1..], (a, b) => a - b), bend => Assert.InRange(bend, -1e-4, 0.006));
        Assert.Equal(6, ToDb(curve[^1]), 1e-5);
    }

    [Fact]
    public void A_fade_follows_its_curve_at_any_block_size_and_ends_in_exact_zeros()
    {
        var fader = new Fader(1000) { Target = 0 };
        float[,] audio = Constant(2, 1500, 1);
        foreach ((int start, int count) in Blocks(1500, new Random(1), longest: 300))
            fader.Process(audio.Frames(start, count));
        for (int frame = 0; frame < 1500; frame++)
        {
            double t = Math.Min(1, (frame + 1) / 1000.0);
            Assert.Equal(1 - t * t * (3 - 2 * t), audio[1, frame], t < 1 ? 1e-7 : 0);
        }
        Assert.Equal((0f, 0), (fader.Gain, fader.RemainingFrames));
    }

    [Fact]
    public void A_fade_that_is_turned_round_does_not_jump()
    {
        var fader = new Fader(1000, gain: 0) { Target = 1 };
        float[] audio = Constant(1, 2000, 1).Row(0);
        fader.Process(audio.AsSpan(0, 500));
        fader.Target = 0.25f;
        fader.Process(audio.AsSpan(500));
        Assert.All(audio.Zip(audio[1..], (a, b) => b - a), step => Assert.InRange(step, -0.0016, 0.0016));
        Assert.Equal(0.25f, audio[^1]);
    }

    [Fact]
    public void The_RMS_of_a_sine_is_its_amplitude_over_root_two_and_decays_to_exact_zero()
    {
        var meter = new RmsMeter(8000, averagingSeconds: 0.1);
        meter.Process([float.NaN]);
        meter.Process(Sine(2, 16000, 0.23, amplitude: 0.5));
        Assert.Equal(0.5 / Math.Sqrt(2), meter.Rms, 1e-3);
        double before = meter.Rms;
        meter.Process(new float[800]);
        Assert.Equal(before / Math.Sqrt(Math.E), meter.Rms, 1e-9);
        meter.Process(new float[80_000]);
        Assert.Equal(0, meter.Rms);
    }
}
