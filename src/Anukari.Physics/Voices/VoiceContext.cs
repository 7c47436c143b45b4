namespace Anukari.Physics;

/// <summary>All that exciters, pickups, modulators and coefficients can see of the voice that they work for.</summary>
internal sealed class VoiceContext(Instrument instrument, Stage stage, InputHistory input, LevelControl?[] macros)
{
    private readonly Setting _transpose = instrument.Transpose;

    public Clock Clock { get; } = stage.Clock;

    public MidiState Midi { get; } = stage.Midi;

    public InputHistory Input { get; } = input;

    /// <summary>For each modulator that is a macro, its control.</summary>
    public LevelControl?[] Macros { get; } = macros;

    /// <summary>The modulation at the last tick, which parameters are gliding from.</summary>
    public Blends Before { get; } = new(instrument.Modulation.BlendWires.Length);

    public Blends Now { get; } = new(instrument.Modulation.BlendWires.Length);

    /// <summary>For each pickup that feeds a delay line, its past.</summary>
    public SampleRing?[] Echoes { get; } = Array.ConvertAll(instrument.Pickups, pickup =>
        pickup.EchoSeconds is { Greatest: var seconds } ? new SampleRing((int)(seconds * stage.Clock.SampleRate)) : null);

    /// <summary>For each pickup that is followed, its peak since the last tick.</summary>
    public float[] Peaks { get; } = new float[instrument.Pickups.Length];

    public double[] FrameScratch { get; } = new double[Clock.TickFrames];

    /// <summary>Whether this is the voice that runs in real time and belongs to no one note.</summary>
    public bool IsShared { get; set; }

    /// <summary>Model seconds per real second.</summary>
    public double Speed { get; set; }

    public int Substeps { get; set; }

    /// <summary>In model seconds.</summary>
    public double Step { get; set; }

    /// <summary>The step that was last taken.</summary>
    public double LastStep { get; set; }

    /// <summary>
    /// Momenta lie half a step behind positions, so the forces between two steps act for half of each. Taking the new length
    /// alone would jolt the voice whenever its substeps change.
    /// </summary>
    public double Kick => (LastStep + Step) / 2;

    /// <summary>Drag on every body, per model second, by which a shared voice is released.</summary>
    public double ExtraDrag { get; set; }

    /// <summary>How far into the chunk the present run starts.</summary>
    public int Offset { get; set; }

    /// <summary>How far after the last tick the present run starts.</summary>
    public int Phase => Clock.Phase + Offset;

    [MethodImpl(Wide.Inline)]
    public Glide Read(in Setting setting) => new(Before[setting], Now[setting]);

    /// <summary>A key's note, bent and transposed.</summary>
    public double PitchOf(in Key key) => key.Note + Midi.Bend(key.Channel) + Now[_transpose];
}
