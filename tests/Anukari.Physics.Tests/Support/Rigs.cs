namespace Anukari.Physics.Tests;

/// <summary>Small instruments whose behaviour is known in closed form.</summary>
internal static class Rigs
{
    public const int Rate = 48000;
    public const int Latency = 16;

    public static Vector3D Up { get; } = new(0, 1, 0);

    public static Tuning Natural { get; } = new() { Mode = TuningMode.Natural };

    public static Mallet Knock { get; } = new("tap", ["bob"], Up, 0.5, 0);

    /// <summary>On the first channel, so that 1 m/s is a sample of 1.</summary>
    public static Microphone Ear { get; } = new("ear", ["bob"], Up) { Channel = 0 };

    public static SolverKernel[] Kernels { get; } =
        [SolverKernel.Scalar, SolverKernel.Vector128, SolverKernel.Vector256, SolverKernel.Vector512];

    /// <summary>One kilogram tied to nothing: what is heard is the sum of the impulses so far.</summary>
    public static Preset Loose(params Exciter[] exciters) =>
        new() { Tuning = Natural, Bodies = [new Body("bob", Up, 1)], Exciters = exciters, Microphones = [Ear] };

    /// <summary>One kilogram on one spring, which at note 60 swings at the given frequency and half a metre a second.</summary>
    public static Preset Bob(double hertz = 440, double drag = 0) => Loose(Knock) with
    {
        Anchors = [new Anchor("post", default)],
        Bodies = [new Body("bob", Up, 1) { Damping = drag }],
        Springs = [new Spring("post", "bob", Math.Pow(2 * Math.PI * hertz, 2)) { Id = "spring" }],
    };

    /// <summary>Beads of a gram, a centimetre apart, under tension. They are called 1, 2 and so on.</summary>
    public static Preset Beads(int count, double slack = 0.5, double drag = 2, double linkDamping = 0) => new()
    {
        Anchors = [new Anchor("0", default), new Anchor($"{count + 1}", new(0.01 * (count + 1), 0, 0))],
        Bodies = [.. Enumerable.Range(1, count).Select(i => new Body($"{i}", new(0.01 * i, 0, 0), 0.001) { Damping = drag })],
        Springs =
        [
            .. Enumerable.Range(0, count + 1)
                .Select(i => new Spring($"{i}", $"{i + 1}", 1e5) { Id = $"s{i}", Length = 0.01 * slack, Damping = linkDamping }),
        ],
        Exciters = [new Mallet("tap", [$"{count / 4 + 1}"], Up, 1e-5, 2e-4)],
        Microphones = [new Microphone("ear", [$"{count / 3 + 1}"], Up) { Channel = 0, GainDb = 30 }],
    };

    /// <summary>The frequency of a sideways mode of <see cref="Beads"/>.</summary>
    public static double BeadsMode(int count, int mode, double slack = 0.5) =>
        Math.Sqrt(1e5 * (1 - slack) / 0.001) / Math.PI * Math.Sin(mode * Math.PI / (2 * (count + 1)));

    public static double HertzOf(double note) => 440 * Math.Pow(2, (note - 69) / 12);

    public static Preset Modulated(this Preset preset, Modulator source, string target, string parameter, double depth,
        ModulationMode mode = ModulationMode.Add) => preset with
        {
            Modulators = [.. preset.Modulators, source],
            Modulations = [.. preset.Modulations, new(source.Id, target == "" ? [] : [target], parameter, depth) { Mode = mode }],
        };

    public static MidiMessage Controller(int number, int value, int channel = 1) =>
        new((byte)(0xAF + channel), (byte)number, (byte)value);

    public static MidiMessage Wheel(int value, int channel = 1) =>
        new((byte)(0xDF + channel), (byte)((value + 8192) & 127), (byte)((value + 8192) >> 7));

    public static int Frames(double seconds) => (int)Math.Round(seconds * Rate);

    /// <summary>The first channel of one note at full velocity.</summary>
    public static float[] Note(this Preset preset, double seconds, double note = 60, int rate = Rate) =>
        preset.Play(seconds, synth => synth.NoteOn(note, 1), rate: rate)[0];

    public static float[][] Play(
        this Preset preset, double seconds, Action<Synthesizer> score, SynthesizerOptions? options = null, int rate = Rate)
    {
        using var synth = new Synthesizer(preset, rate, options);
        score(synth);
        return synth.Take(seconds);
    }

    /// <summary>Renders, in blocks of the given sizes over and over, or in one.</summary>
    public static float[][] Take(this Synthesizer synth, double seconds, int[]? blocks = null, float[]? input = null)
    {
        int frames = (int)Math.Round(seconds * synth.SampleRate);
        float[] planar = new float[synth.Channels * frames];
        for (int done = 0, index = 0, size; done < frames; done += size)
        {
            size = Math.Min(frames - done, blocks?[index++ % blocks.Length] ?? frames);
            synth.Process(
                input is null ? default : new(input, done, 1, size, 0),
                new(planar, done, synth.Channels, size, frames - size));
        }

        return [.. planar.Chunk(frames)];
    }
}
