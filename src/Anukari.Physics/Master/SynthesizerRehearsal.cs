using CommunityToolkit.HighPerformance;

namespace Anukari.Physics;

/// <summary>
/// Takes a throwaway synthesizer through every path of the audio thread, once for each kernel. The thread that makes the first
/// real one thus waits for the compiler, and the audio thread never does.
/// </summary>
internal static class SynthesizerRehearsal
{
    private const int Rate = 8000;

    private static readonly HashSet<SolverKernel> Begun = [];
    private static readonly Vector3D Up = new(0, 1, 0);

    public static void Run(SolverKernel kernel)
    {
        // Other threads wait here until it is over. The rehearsal's own synthesizer passes straight through.
        lock (Begun)
        {
            if (!Begun.Add(kernel))
                return;
            var options = new SynthesizerOptions { Kernel = kernel, CircuitBreakerDb = 100, MaxSubsteps = 8 };
            Preset preset = Everything();
            using var synth = new Synthesizer(preset, Rate, options);
            Perform(synth);
            synth.EditPreset(preset with { Tempo = 100 });
            Perform(synth);
            synth.ChangePreset(preset with { PlayMode = PlayMode.Shared });
            Perform(synth);
            StepInSegments(Instrument.Of(preset), kernel);
        }
    }

    private static void Perform(Synthesizer synth)
    {
        float[] block = new float[4 * Clock.ReviewFrames];
        for (int note = 0; note < 4; note++)
        {
            synth.NoteOn(40 + note, channel: 2, frame: synth.Frame + note);
            synth.RenderInterleaved(block.AsSpan(0, 4));
        }

        ReadOnlySpan<byte> messages =
        [
            0xB0, 101, 0, 0xB0, 100, 6, 0xB0, 6, 15, 0xB0, 100, 0, 0xB0, 6, 24, 0xB0, 64, 127, 0xA1, 43, 9, 0xD1, 9, 0,
            0xE1, 0, 127, 0xB0, 121, 0, 0xB0, 123, 0, 0xB2, 120, 0,
        ];
        for (int at = 0; at < messages.Length; at += 3)
            synth.Send(new(messages[at], messages[at + 1], messages[at + 2]));
        for (int blow = 0; blow < 17; blow++)
            synth.Strike("a", 1e-3, Up);
        synth.NoteOff(43, channel: 2);
        (synth.Level.Value, synth.Mute.Value) = (-synth.Macros[0].Value, synth.IsAtRest);
        block.AsSpan(2).Fill(0.1f);
        synth.ProcessInterleaved(block);
        synth.Pause();
        synth.Render(block.AsSpan(0, block.Length / 2), block.AsSpan(block.Length / 2));
        synth.Resume();
        synth.AllNotesOff();
        synth.Reset();
        synth.NoteOn(40);
        synth.Render(new Span2D<float>(block, 2, block.Length / 2));
        synth.ReadPositions([]);
        _ = (synth.Statistics.Load, synth.Controls, synth.Preset, synth.LatencyFrames, synth.SampleRate);
    }

    /// <summary>
    /// A network large enough for segments would take too long to compile, so a small one goes through their motions.
    /// </summary>
    private static void StepInSegments(Instrument instrument, SolverKernel kernel)
    {
        Solver solver = Platform.SolverFor(kernel);
        var bank = new Bank(instrument.LayoutsFor(solver.Width)[0], solver);
        solver.Rehearse(bank);
        new SegmentedStep(solver, bank).Step(null, wasMoved: true);
        using var pool = new WorkerPool(1);
        WorkerPool.Run(pool, new Idle(), 2);
    }

    private static Preset Everything()
    {
        Modulator[] modulators =
        [
            new Macro("macro"), new Lfo("lfo"), new Lfo("random") { Waveform = Waveform.Noise, Beats = 1 },
            new EnvelopeModulator("envelope"), new EnvelopeFollower("follower", "mic"), new ControllerModulator("wheel", 1),
            new BendModulator("bend"), new PressureModulator("pressure"), new AftertouchModulator("touch"),
            new VelocityModulator("velocity"), new NoteFollower("note") { Routes = [new NoteRoute()] },
        ];
        (string Target, string Parameter)[] moved =
        [
            ("a", "mass"), ("spring", "stiffness"), ("left", "position.y"),
            ("mallet", "rotation"), ("mic", "position.x"), ("mic", "gainDb"),
        ];
        return new Preset
        {
            PlayMode = PlayMode.Mpe,
            Voices = 2,
            Release = 1,
            DryWet = 0.5,
            DampingFollow = 0.5,
            Anchors = [new Anchor("left", default)],
            Bodies = [new Body("a", Up, 1), new Body("b", Up * 2, 1)],
            Springs = [new Spring("left", "a", 1e6) { Id = "spring" }, new Spring("a", "b", 1e8)],
            Contacts = [new Contact("left", "b", 1e5)],
            Exciters =
            [
                new Mallet("mallet", ["a"], Up, 1, 1e-3),
                new Plectrum("plectrum", ["a"], Up, 1e-3, 1e-3),
                new Bow("bow", ["a"], Up, 1, 1),
                new AudioInput("input", ["a"], Up),
                .. Enumerable.Range(0, (int)Waveform.Triangle + 1)
                    .Select(wave => new Oscillator($"wave{wave}", ["a"], Up) { Waveform = (Waveform)wave }),
            ],
            Microphones = [new Microphone("mic", ["b"], Up) { Compressor = new(), Position = Up }],
            DelayLines = [new DelayLine("mic", "input", 0.01)],
            Modulators = modulators,
            Modulations = [.. moved.Select(target => new Modulation("lfo", [target.Target], target.Parameter, 0.01))],
        };
    }

    private sealed class Idle : IJob
    {
        public void Run(int item, int thread)
        {
        }
    }
}
