namespace Anukari.Physics.Tests;

/// <summary>Each exciter against its formula. Most drive a loose kilogram, whose velocity is the sum of their impulses.</summary>
public class ExciterTests
{
    private static readonly Envelope Sudden = new() { Attack = 0, Release = 0 };

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(1e-6, 1, 0.25)]
    [InlineData(0.00137, 0.4, 0.25)]
    [InlineData(0.01, 0, 0)]
    public void A_mallet_gives_its_impulse_however_short_it_is(double duration, double sensitivity, float velocity)
    {
        Preset preset = Loose(Knock with { Duration = duration, VelocitySensitivity = sensitivity });
        float[] speed = preset.Play(0.02, synth => synth.NoteOn(60, velocity))[0];
        Assert.Equal(0.5 * (1 - sensitivity + sensitivity * velocity), speed[^1], 1e-6);
    }

    [Fact]
    public void A_mallet_is_a_raised_cosine_that_soft_notes_lengthen()
    {
        Preset preset = Loose(Knock with { Duration = 0.002, Softening = 2, VelocitySensitivity = 0 });
        float[] force = preset.Play(0.01, synth => synth.NoteOn(60, 0.5f))[0].Force();
        for (int frame = 0; frame < force.Length; frame++)
        {
            double time = (frame + 0.5) / Rate;
            Assert.Equal(time < 0.004 ? 0.5 / 0.004 * (1 - Math.Cos(2 * Math.PI * time / 0.004)) : 0, force[frame], 0.05);
        }
    }

    [Fact]
    public void A_mallets_noise_is_white_in_proportion_to_its_force()
    {
        float[] smooth = Loose(Knock with { Duration = 0.2 }).Note(0.2).Force();
        float[] rough = Loose(Knock with { Duration = 0.2, Noise = 0.5 }).Note(0.2).Force();
        double[] ratios = [.. rough.Zip(smooth, (a, b) => a / b - 1.0).Skip(2000).Take(5000)];
        Assert.Equal(0, ratios.Average(), 0.05);
        Assert.Equal(0.5 * Math.Sqrt(3), Math.Sqrt(ratios.Average(ratio => ratio * ratio)), 0.03);
    }

    [Fact]
    public void Rotation_turns_an_exciter_about_the_y_axis()
    {
        Preset preset = Loose(Knock with { Direction = new(0, 0, 2), Rotation = 30 }) with
        {
            Microphones = [Ear with { Direction = new(1, 0, 0) }],
        };
        Assert.Equal(0.25, preset.Note(0.01)[^1], 1e-6);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    public void A_plectrum_lets_go_at_its_distance(double duration)
    {
        float[] sound = (Bob(100) with { Exciters = [new Plectrum("pick", ["bob"], Up, 1e-3, duration)] }).Note(0.3);
        Assert.Equal(1e-3 * 2 * Math.PI * 100, sound.Between(0.15, 0.3).Peak(), 1e-3);
    }

    [Fact]
    public void A_bow_drags_a_loose_body_by_its_friction_curve_until_it_sticks()
    {
        var bow = new Bow("bow", ["bob"], Up, 0.5, 10) { Stiction = 3, DropOff = 20, Envelope = Sudden };
        float[] speed = Loose(bow).Note(0.1), force = speed.Force();
        foreach (int frame in new[] { 10, 600, 1300 })
            Assert.Equal(10 * (1 + 2 / (1 + 20 * (0.5 - speed[Latency + frame - 1]))), force[frame], 0.02);
        Assert.Equal(0.5, speed[^1], 1e-6);
    }

    [Theory]
    [InlineData(48)]
    [InlineData(69)]
    public void A_bowed_string_settles_into_Helmholtz_motion_at_its_own_pitch(int note)
    {
        var preset = new Preset
        {
            Shapes = [new StringShape("string") { Partials = 23, Decay = 1.5, Brightness = 0.2, Mass = 0.005 }],
            Exciters =
                [new Bow("bow", ["string@0.125"], Up, 0.2, 2) { Stiction = 3, DropOff = 5, Envelope = new() { Attack = 0.05 } }],
            Microphones = [Ear with { Bodies = ["string@0.125"], GainDb = -20 }],
        };
        float[] speed = preset.Note(1, note).Between(0.7, 1);
        speed.AssertPitch(HertzOf(note), 5);

        // Bowed an eighth of the way along, it travels with the bow for nearly seven eighths of each cycle, and slips back once.
        Assert.InRange(speed.Count(sample => Math.Abs(sample - 0.02) < 0.004) / (double)speed.Length, 0.75, 0.875);
        int slips = speed.Zip(speed.Skip(1)).Count(pair => pair.First > -0.01 && pair.Second <= -0.01);
        Assert.Equal(0.3 * HertzOf(note), slips, 1.5);
    }

    [Theory]
    [InlineData(Waveform.Sine, 1, 0, 0)]
    [InlineData(Waveform.Sawtooth, 2 / Math.PI, 1 / Math.PI, 2 / Math.PI / 3)]
    [InlineData(Waveform.Rectangle, 4 / Math.PI, 0, 4 / Math.PI / 3)]
    [InlineData(Waveform.Triangle, 8 / Math.PI / Math.PI, 0, 8 / Math.PI / Math.PI / 9)]
    public void An_oscillator_has_its_Fourier_series_and_little_alias(
        Waveform waveform, double first, double second, double third)
    {
        var oscillator = new Oscillator("osc", ["bob"], Up)
        {
            Waveform = waveform,
            GainDb = 40,
            Transpose = 9,
            Envelope = Sudden,
        };
        double[] spectrum = Loose(oscillator).Note(0.5).Force().Spectrum();
        double binHertz = Rate / 2.0 / spectrum.Length;
        foreach ((int harmonic, double expected) in new[] { (1, first), (2, second), (3, third) })
            Assert.Equal(expected, spectrum[(int)Math.Round(440 * harmonic / binHertz)] / 100, 0.01);
        double alias = spectrum
            .Where((_, bin) => bin * binHertz < 15000 && Math.Abs(Math.IEEERemainder(bin * binHertz, 440)) > 20)
            .Max();
        Assert.InRange(Measure.Db(alias / 100), double.NegativeInfinity, -65);
    }

    [Fact]
    public void A_rectangle_is_high_for_its_pulse_width()
    {
        var pulse = new Oscillator("osc", ["bob"], Up) { Waveform = Waveform.Rectangle, PulseWidth = 0.2, Envelope = Sudden };
        float[] force = Loose(pulse).Note(0.5).Force();
        Assert.Equal(0.2, force.Count(sample => sample > 0) / (double)force.Length, 0.005);
    }

    [Theory]
    [InlineData(Waveform.Noise, 0)]
    [InlineData(Waveform.SampleAndHold, 0.5)]
    public void The_random_waveforms_are_uniform_and_held_as_long_as_they_should_be(
        Waveform waveform, double likenessHalfACycleOn)
    {
        var oscillator = new Oscillator("osc", ["bob"], Up) { Waveform = waveform, Transpose = 9, Envelope = Sudden };
        float[] force = Loose(oscillator).Note(2).Force();
        double power = force.Average(sample => sample * sample);
        Assert.Equal(1 / 3.0, power, 0.03);
        Assert.Equal(likenessHalfACycleOn, force.Zip(force.Skip(Rate / 880), (a, b) => a * b).Average() / power, 0.06);
    }

    [Fact]
    public void An_envelope_runs_in_straight_lines()
    {
        var input = new AudioInput("in", ["bob"], Up)
        {
            Gated = true,
            Envelope = new() { Attack = 0.01, Decay = 0.02, Sustain = 0.4, Release = 0.04 },
        };
        using var synth = new Synthesizer(Loose(input), Rate);
        synth.NoteOn(60, 1);
        synth.NoteOff(60, frame: Frames(0.05));
        float[] force = synth.Take(0.1, input: [.. Enumerable.Repeat(1f, Frames(0.1))])[0].Force();
        (double, double)[] points = [(0.005, 0.5), (0.01, 1), (0.02, 0.7), (0.04, 0.4), (0.07, 0.2), (0.095, 0)];
        foreach ((double time, double level) in points)
            Assert.Equal(level, force[Frames(time)], 0.005);
    }

    [Fact]
    public void Input_is_a_force_that_needs_no_note_and_is_not_multiplied_by_notes()
    {
        using var synth = new Synthesizer(Loose(new AudioInput("in", ["bob"], Up) { GainDb = 60, Delay = 0.01 }), Rate);
        synth.NoteOn(60);
        float[] input = new float[Frames(0.02)];
        input[100] = 0.5f;
        float[] force = synth.Take(0.02, input: input)[0].Force();
        Assert.Equal(500, force[100 + Frames(0.01)], 0.01);
        Assert.Equal(500, force.Sum(Math.Abs), 0.01);
    }

    [Theory]
    [InlineData(null, 0.2)]
    [InlineData(1, 0.3)]
    public void Input_is_one_channel_or_the_mean(int? channel, double expected)
    {
        using var synth = new Synthesizer(Loose(new AudioInput("in", ["bob"], Up) { Channel = channel }), Rate);
        float[] audio = [.. Enumerable.Range(0, 200).Select(sample => sample % 2 == 0 ? 0.1f : 0.3f)];
        synth.ProcessInterleaved(audio);
        Assert.Equal(expected, (audio[^2] - audio[^4]) * Rate, 1e-4);
    }

    [Theory]
    [InlineData(60, 1, 0.5)]
    [InlineData(72, 1, 0)]
    [InlineData(72, 3, 0.5)]
    public void An_exciter_hears_only_the_notes_that_are_routed_to_it(int note, int channel, double expected)
    {
        Preset preset = Loose(Knock with { Routes = [new() { Lowest = 50, Highest = 65 }, new() { Channel = 3 }] });
        Assert.Equal(expected, preset.Play(0.01, synth => synth.NoteOn(note, 1, channel))[0][^1], 1e-6);
    }

    [Fact]
    public void Strikes_add_their_impulses_in_one_network_with_no_note()
    {
        float[] speed = Loose().Play(0.05, synth =>
        {
            for (int blow = 0; blow < 20; blow++)
                synth.Strike("bob", 0.05, new(4, 3, 0), duration: 0.01, frame: 100);
        })[0];
        Assert.Equal(0, speed[..(100 + Latency)].Peak());
        Assert.Equal(20 * 0.05 * 0.6, speed[^1], 1e-6);
    }

    [Fact]
    public void A_strike_finds_a_place_on_a_shape_and_names_one_that_is_not_there()
    {
        var preset = new Preset
        {
            Shapes = [new StringShape("wire") { Pitch = 330 }],
            Microphones = [Ear with { Bodies = ["wire@0.3"] }],
        };
        using var synth = new Synthesizer(preset, Rate);
        synth.Strike("wire@0.2", 1e-5, Up);
        synth.Take(0.3)[0].AssertPitch(330, 5);
        ArgumentException refusal = Assert.Throws<ArgumentException>(() => synth.Strike("rope", 1, Up));
        Assert.Contains("\"rope\"", refusal.Message, StringComparison.Ordinal);
    }
}
