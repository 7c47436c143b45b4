using Anukari.Physics;
using Anukari.Presets;

namespace MonoGameScene;

/// <summary>A row of tuned bars, each with a microphone that is panned to where the bar lies.</summary>
internal sealed class Bars : IDisposable
{
    public const int Count = 8;

    private const double BallMass = 0.001;

    private static readonly Vector3D Up = new(0, 1, 0);
    private static readonly double[] Pitches = [262, 294, 330, 392, 440, 523, 587, 659];

    private readonly string[] _ends;

    public Bars()
    {
        Shape[] bars =
            [.. Pitches.Select(hz => new BarShape($"bar{hz}") { Pitch = hz, Decay = 1, Brightness = 0.8, Mass = 0.1 })];
        var preset = new Preset
        {
            GainDb = 6,
            Shapes = [.. bars],
            Microphones =
            [
                .. bars.Select((bar, index) =>
                    new Microphone($"mic{index}", [$"{bar.Id}@0"], Up) { Pan = (2 * index + 1.0) / Count - 1 }),
            ],
        };

        // Striking by id, and not by place, allocates nothing.
        _ends = [.. bars.Select(bar => preset.FindBody($"{bar.Id}@0")!)];
        Synthesizer = new Synthesizer(preset, sampleRate: 48000);
    }

    public Synthesizer Synthesizer { get; }

    public static int IndexAt(float x) => Math.Clamp((int)(x * Count), 0, Count - 1);

    /// <summary>A faster ball hands over more momentum, which is louder, in a shorter contact, which is brighter.</summary>
    public void Hit(int bar, double speed) =>
        Synthesizer.Strike(_ends[bar], impulse: BallMass * speed, Up * -1, duration: 0.002 / (1 + speed * speed));

    public void Dispose() => Synthesizer.Dispose();
}
