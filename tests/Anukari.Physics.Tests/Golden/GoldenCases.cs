namespace Anukari.Physics.Tests;

/// <summary>A small preset for each feature, and a few large ones. Each comes with its feature turned on or off.</summary>
internal static class GoldenCases
{
    private static readonly Preset Wire = Beads(12, drag: 8) with
    {
        Exciters = [new Mallet("tap", ["2"], Up, 1e-4, 2e-4)],
        Microphones = [new Microphone("ear", ["3"], Up) { GainDb = 10 }],
    };

    private static readonly Mallet Hammer = (Mallet)Wire.Exciters[0];
    private static readonly Microphone Mic = Wire.Microphones[0];
    private static readonly Oscillator Buzzer = new("osc", ["2"], Up) { GainDb = -40, Transpose = 0.5 };
    private static readonly AudioInput Shaker = new("in", ["2"], Up) { GainDb = -20 };

    public static Dictionary<string, Func<bool, Preset>> All { get; } = new()
    {
        ["mallet"] = on => With(on ? Hammer : Hammer with { Impulse = 0 }),
        ["softening"] = on => With(Hammer with { Softening = on ? 5 : 0 }),
        ["mallet noise"] = on => With(Hammer with { Duration = 0.01, Noise = on ? 1 : 0 }),
        ["velocity sensitivity"] = on => With(Hammer with { VelocitySensitivity = on ? 1 : 0 }),
        ["exciter rotation"] = on => With(Hammer with { Direction = new(0, 0, 1), Rotation = on ? 60 : 0 }) with
        {
            Microphones = [Mic with { Direction = new(0, 0, 1) }],
        },
        ["routes"] = on => With(Hammer with { Routes = on ? [new() { Highest = 60 }] : null }),
        ["plectrum"] = on => With(new Plectrum("pick", ["2"], Up, on ? 1e-5 : 0, 0.002)),
        ["bow"] = on => With(new Bow("bow", ["2"], Up, 0.3, 0.002) { Stiction = on ? 4 : 1 }),
        ["sine"] = on => With(Buzzer with { GainDb = on ? -40 : -200 }),
        ["sawtooth"] = on => With(Buzzer with { Waveform = on ? Waveform.Sawtooth : Waveform.Sine }),
        ["rectangle"] = on => With(Buzzer with { Waveform = Waveform.Rectangle, PulseWidth = on ? 0.2 : 0.5 }),
        ["triangle"] = on => With(Buzzer with { Waveform = on ? Waveform.Triangle : Waveform.Sine }),
        ["noise"] = on => With(Buzzer with { Waveform = on ? Waveform.Noise : Waveform.Sine }),
        ["sample and hold"] = on => With(Buzzer with { Waveform = on ? Waveform.SampleAndHold : Waveform.Sine }),
        ["exciter envelope"] = on => With(Buzzer with { Envelope = on ? new() { Attack = 0.2 } : new() }),
        ["audio input"] = on => With(Shaker with { External = on }),
        ["gated input"] = on => With(Shaker with { Gated = on }),
        ["dry and wet"] = on => With(Shaker) with { DryWet = on ? 0.5 : 1 },
        ["delay line"] = on => With(Hammer, Shaker with { External = false }) with
        {
            DelayLines = on ? [new("ear", "in", 0.05) { GainDb = 0 }] : [],
        },
        ["contact"] = on => Wire with
        {
            Anchors = [.. Wire.Anchors, new("fret", new(0.06, 0.01, 0))],
            Contacts = on ? [new("6", "fret", 1e4) { Length = 0.01 - 2e-6 }] : [],
        },
        ["spring damping"] = on => Wire with
        {
            Springs = [.. Wire.Springs.Select(spring => spring with { Damping = on ? 0.1 : 0 })],
            Exciters = [Hammer with { Direction = new(1, 0, 0) }],
            Microphones = [Mic with { Direction = new(1, 0, 0) }],
        },
        ["damping follow"] = on => Wire with { DampingFollow = on ? 0 : 1 },
        ["pan"] = on => With(Mic with { Pan = on ? 0.6 : 0 }),
        ["channel"] = on => With(Mic with { Channel = on ? 1 : null }),
        ["directionality"] = on => With(Mic with { Position = new(1, 0, 0), Directionality = on ? 0.5 : 0 }),
        ["isotropy"] = on => With(Mic with { Direction = new(0, 0, 1), Isotropy = on ? 0.5 : 0 }),
        ["compressor"] = on => With(Mic with { Compressor = on ? new() { ThresholdDb = -40 } : null }),
        ["master pan"] = on => Wire with { Pan = on ? -0.5 : 0 },
        ["release"] = on => Wire with { Release = on ? 0.2 : null },
        ["shared"] = on => Wire with { PlayMode = on ? PlayMode.Shared : PlayMode.Polyphonic },
        ["mpe"] = on => Wire with { PlayMode = on ? PlayMode.Mpe : PlayMode.Polyphonic },
        ["bend range"] = on => Wire with { BendRange = on ? 24 : 0 },
        ["stealing"] = on => Wire with { Voices = on ? 1 : 16 },
        ["LFO"] = on => Moved(on, new Lfo("m") { Frequency = 3 }, "3", "mass", 2, ModulationMode.Exponential),
        ["envelope"] = on => Moved(on, new EnvelopeModulator("m") { Envelope = new() { Attack = 0.3 } }, "", "transpose", 7),
        ["follower"] = on => Moved(on, new EnvelopeFollower("m", "ear"), "3", "damping", 2000),
        ["controller"] = on => Moved(on, new ControllerModulator("m", 1), "ear", "pan", 0.8),
        ["bend"] = on => Moved(on, new BendModulator("m"), "ear", "gainDb", 20),
        ["pressure"] = on => Moved(on, new PressureModulator("m"), "s3", "length", -0.004),
        ["aftertouch"] = on => Moved(on, new AftertouchModulator("m"), "ear", "gainDb", 10),
        ["velocity"] = on => Moved(on, new VelocityModulator("m"), "tap", "duration", 0.002),
        ["note follower"] = on => Moved(on, new NoteFollower("m") { Center = 40 }, "tap", "impulse", 1, ModulationMode.Multiply),
        ["macro"] = on => Moved(on, new Macro("m") { Value = 0.5 }, "s6", "stiffness", 2, ModulationMode.Exponential),
        ["large tangle"] = on => Large(on, Meshes.Tangle(200, 7)),
        ["large membrane"] = on => Large(on, Meshes.Grid(22, 19)),
        ["large lattice"] = on => Large(on, Meshes.Grid(9, 8, 7)),
    };

    /// <summary>Two notes, a message of every kind, and a burst of input.</summary>
    public static float[][] Perform(Preset preset, SolverKernel kernel)
    {
        using var synth = new Synthesizer(preset, Fingerprint.Rate, new() { Kernel = kernel });
        synth.NoteOn(57, 0.6f, channel: 2);
        synth.NoteOn(76, 0.9f, channel: 3, frame: 1000);
        MidiMessage[] gestures = [Controller(1, 100, channel: 2), Wheel(2000, channel: 2), new(0xD1, 90), new(0xA1, 57, 110)];
        foreach (MidiMessage message in gestures)
            synth.Send(message, frame: 2500);
        synth.NoteOff(57, channel: 2, frame: 4000);
        float[] burst = [.. Enumerable.Range(0, Fingerprint.Rate).Select(frame => frame < 3000 ? frame % 37 / 370f - 0.05f : 0)];
        return synth.Take(Fingerprint.Seconds, input: burst);
    }

    private static Preset With(params Exciter[] exciters) => Wire with { Exciters = exciters };

    private static Preset With(Microphone microphone) => Wire with { Microphones = [microphone] };

    private static Preset Moved(
        bool on, Modulator source, string target, string parameter, double depth, ModulationMode mode = ModulationMode.Add) =>
        on ? Wire.Modulated(source, target, parameter, depth, mode) : Wire;

    private static Preset Large(bool on, Preset mesh) =>
        mesh with
        {
            Tuning = Natural with { RootNote = 76 },
            Springs = [.. mesh.Springs.Select(spring => spring with { Damping = on ? 0.03 : 0 })],
        };
}
