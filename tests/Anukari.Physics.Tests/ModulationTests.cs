namespace Anukari.Physics.Tests;

public class ModulationTests
{
    [Theory]
    [InlineData(Waveform.Sine, 0.125, 0.7071)]
    [InlineData(Waveform.Triangle, 0.125, 0.5)]
    [InlineData(Waveform.Sawtooth, 0.25, -0.5)]
    [InlineData(Waveform.Rectangle, 0.4, -1)]
    public void An_LFO_has_its_shape(Waveform waveform, double phase, double expected) =>
        Assert.Equal(expected, Trace(new Lfo("m") { Waveform = waveform, Frequency = 2, PulseWidth = 0.3 })(phase / 2), 0.01);

    [Fact]
    public void A_free_LFO_runs_with_the_clock_and_a_retriggered_one_with_the_note()
    {
        void Late(Synthesizer synth) => synth.NoteOn(60, 1, frame: Frames(0.1));
        Assert.Equal(-0.2, Trace(new Lfo("m") { Waveform = Waveform.Sawtooth }, Late)(0.4), 0.01);
        Assert.Equal(-0.2, Trace(new Lfo("m") { Waveform = Waveform.Sawtooth, Retrigger = true, Phase = 0.1 }, Late)(0.4), 0.01);
    }

    [Fact]
    public void A_synced_LFO_follows_the_tempo()
    {
        Func<double, double> at = Trace(new Lfo("m") { Waveform = Waveform.Sawtooth, Beats = 2 }, synth =>
        {
            synth.Tempo.Value = 180;
            synth.NoteOn(60, 1);
        });
        Assert.Equal(0.2, at(0.4), 0.01);
    }

    [Fact]
    public void A_dilated_LFO_is_twice_as_fast_an_octave_up()
    {
        var lfo = new Lfo("m") { Waveform = Waveform.Sawtooth, Dilated = true };
        Assert.Equal(0.6, Trace(lfo, synth => synth.NoteOn(72, 1))(0.4), 0.01);
    }

    [Fact]
    public void Sample_and_hold_keeps_each_value_for_a_cycle()
    {
        Func<double, double> at = Trace(new Lfo("m") { Waveform = Waveform.SampleAndHold, Frequency = 5 });
        Assert.Equal(at(0.01), at(0.19), 1e-5);
        Assert.NotEqual(at(0.19), at(0.21), 1e-3);
    }

    [Fact]
    public void An_envelope_rises_holds_and_falls()
    {
        var envelope = new Envelope { Attack = 0.1, Decay = 0.1, Sustain = 0.5, Release = 0.1 };
        Func<double, double> at = Trace(new EnvelopeModulator("m") { Envelope = envelope }, synth =>
        {
            synth.NoteOn(60, 1);
            synth.NoteOff(60, frame: Frames(0.3));
        });
        (double Time, double Level)[] points = [(0.05, 0.5), (0.15, 0.75), (0.25, 0.5), (0.35, 0.25), (0.45, 0)];
        Assert.All(points, point => Assert.Equal(point.Level, at(point.Time), 0.015));
    }

    [Fact]
    public void A_follower_approaches_its_microphones_level_with_its_time_constant() =>
        Assert.Equal(0.5 * (1 - Math.Exp(-1)), Trace(new EnvelopeFollower("m", "probe") { Attack = 0.2 })(0.2), 0.005);

    [Fact]
    public void Each_MIDI_source_reads_its_own_message()
    {
        Assert.Equal(100 / 127.0, After(new ControllerModulator("m", 74), Controller(74, 100)), 1e-4);
        Assert.Equal(0, After(new ControllerModulator("m", 74), Controller(74, 100, channel: 2)), 1e-4);
        Assert.Equal(100 / 127.0, After(new ControllerModulator("m", 74) { Channel = 2 }, Controller(74, 100, channel: 2)), 1e-4);
        Assert.Equal(-0.5, After(new BendModulator("m"), Wheel(-4096)), 1e-4);
        Assert.Equal(50 / 127.0, After(new PressureModulator("m"), new(0xD0, 50)), 1e-4);
        Assert.Equal(50 / 127.0, After(new AftertouchModulator("m"), new(0xA0, 60, 50)), 1e-4);
        Assert.Equal(0, After(new AftertouchModulator("m"), new(0xA0, 61, 50)), 1e-4);
        Assert.Equal(1, After(new VelocityModulator("m"), new(0x80, 60, 50)), 1e-4);
        Assert.Equal(50 / 127.0, After(new VelocityModulator("m") { Phase = VelocityPhase.Both }, new(0x80, 60, 50)), 1e-4);
        Assert.Equal(0, After(new VelocityModulator("m") { Phase = VelocityPhase.NoteOff }, default), 1e-4);
        Assert.Equal(0.5, After(new NoteFollower("m") { Center = 54 }, default), 1e-4);
        Assert.Equal(0, After(new VelocityModulator("m") { Routes = [new() { Lowest = 70 }] }, default), 1e-4);

        static double After(Modulator source, MidiMessage message) => Trace(source, synth =>
        {
            synth.NoteOn(60, 1);
            synth.Send(message, frame: 1000);
        })(0.1);
    }

    [Fact]
    public void A_macro_is_a_control_that_is_smoothed_with_no_steps()
    {
        Preset preset = Loose(Knock).Modulated(new Macro("m") { Name = "Volume", Smoothing = 0.02 }, "ear", "gainDb", -10);
        using var synth = new Synthesizer(preset, Rate);
        synth.NoteOn(60, 1);
        synth.Take(0.01);
        Assert.Single(synth.Controls.OfType<LevelControl>(), control => control.Name == "Volume").Value = 1;
        float[] sound = synth.Take(0.1)[0];
        Assert.Equal(-10 * (1 - Math.Exp(-1)), Measure.Db(sound[Frames(0.02)] / 0.5), 0.05);
        Assert.InRange(sound.Zip(sound.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 0, 0.5 * Math.Log(10) / 2 / Frames(0.02));
    }

    [Theory]
    [InlineData("bob", "mass", ModulationMode.Add, 3, 0.5)]
    [InlineData("spring", "stiffness", ModulationMode.Multiply, 1.25, 1.5)]
    [InlineData("spring", "stiffness", ModulationMode.Exponential, 12, 64)]
    [InlineData("", "transpose", ModulationMode.Add, 24, 4)]
    public void The_pitch_follows_the_physics_in_each_voice_apart(
        string target, string parameter, ModulationMode mode, double depth, double ratio)
    {
        Preset preset = Bob(300).Modulated(new ControllerModulator("m", 1), target, parameter, depth, mode);
        using var synth = new Synthesizer(preset, Rate * 4);
        synth.NoteOn(60, 0.1f);
        synth.NoteOn(62, 0.1f, channel: 2);
        synth.Send(Controller(1, 127), frame: 1000);
        float[] sound = synth.Take(0.5)[0].Between(0.1, 0.5, Rate * 4);
        sound.AssertPitch(300 * ratio, ratio > 10 ? 30 : 1, Rate * 4);
        Assert.Equal(0, Measure.Cents(sound.PeakNear(336.74, 50, Rate * 4).Hertz, 336.74), 1.0);
    }

    [Fact]
    public void The_deepest_modulation_stays_within_the_stability_bound()
    {
        Preset preset = Bob(3000).Modulated(new ControllerModulator("m", 1), "bob", "mass", -10, ModulationMode.Exponential);
        using var synth = new Synthesizer(preset, Rate);
        synth.NoteOn(72, 1e-3f);
        synth.Send(Controller(1, 127), frame: 100);
        synth.Take(0.2);
        Assert.Equal((0, 1), (synth.Statistics.Explosions, synth.Statistics.ActiveVoices));
    }

    [Theory]
    [InlineData("spring", "length")]
    [InlineData("post", "position.y")]
    public void A_slowly_moved_length_or_anchor_carries_the_body_along_with_no_zipper(string target, string parameter)
    {
        Preset bob = (Bob(400, drag: 200) with { Exciters = [] })
            .Modulated(new Lfo("m") { Frequency = 10, Smoothing = 0 }, target, parameter, 0.001);
        float[] sound = bob.Note(1.2).Between(0.2, 1.2);
        double[] spectrum = sound.Spectrum();
        Assert.Equal(0.001 * 2 * Math.PI * 10, sound.Peak(), 2e-4);
        Assert.InRange(Measure.Db(spectrum.Skip(spectrum.Length / 100).Max() / sound.Peak()), double.NegativeInfinity, -60);
    }

    [Fact]
    public void Tuning_counts_a_macro_where_the_preset_leaves_it() => (Bob(300) with { Tuning = new() })
        .Modulated(new Macro("m") { Value = 0.7 }, "spring", "stiffness", 2, ModulationMode.Exponential)
        .Note(0.3, 69).AssertPitch(440, 0.1);

    [Fact]
    public void Sums_come_before_products_and_a_depth_can_be_modulated_and_inverted()
    {
        Preset preset = Loose(Knock) with
        {
            Modulators = [new VelocityModulator("velocity"), new Macro("macro") { Value = 0.25 }],
            Modulations =
            [
                new("velocity", ["tap"], "impulse", 0) { Id = "scaled", Mode = ModulationMode.Multiply },
                new("macro", ["tap"], "impulse", -0.4) { Invert = true },
                new("macro", ["scaled"], "depth", 8),
            ],
        };
        Assert.Equal((0.5 - 0.4 * 0.75) * (1 + 8 * 0.25), preset.Note(0.01)[^1], 1e-6);
    }

    [Fact]
    public void In_a_shared_network_each_note_strikes_with_its_own_modulation()
    {
        Preset preset = (Loose(Knock with { Impulse = 0 }) with { PlayMode = PlayMode.Shared })
            .Modulated(new NoteFollower("m"), "tap", "impulse", 0.1);
        float[] speed = preset.Play(0.01, synth => _ = (synth.NoteOn(72, 1), synth.NoteOn(96, 1, frame: 50)))[0];
        Assert.Equal(0.1 + 0.3, speed[^1], 1e-6);
    }

    /// <summary>A modulator's value over time, read from the gain of a microphone on a steadily moving body.</summary>
    private static Func<double, double> Trace(Modulator source, Action<Synthesizer>? score = null)
    {
        Preset preset = Loose(Knock) with { Microphones = [Ear, Ear with { Id = "probe", Output = false }] };
        float[] sound = preset.Modulated(source with { Smoothing = 0 }, "ear", "gainDb", 1)
            .Play(0.5, score ?? (synth => synth.NoteOn(60, 1)))[0];
        return seconds => Measure.Db(sound[Frames(seconds)] / 0.5);
    }
}
