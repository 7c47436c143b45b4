namespace Anukari.Presets;

/// <summary>
/// A resonator given by musical values, which <see cref="Preset.Expand"/> turns into bodies and springs. Strike it and
/// listen to it along y. Wherever a body's id is accepted, <c>"string@0.2"</c> or <c>"head@0.3,0.5"</c> names the body
/// nearest to that place.
/// </summary>
public abstract record Shape : Entity
{
    private protected Shape(string id, Material material)
        : base(id) => Material = material;

    /// <summary>The frequency of its lowest partial, in model time.</summary>
    public double Pitch { get; init; } = 220;

    /// <summary>Suggests the decay and the brightness.</summary>
    public Material Material { get; init; }

    /// <summary>Model seconds for its lowest partial to fall 60 dB. Absent: as the material suggests.</summary>
    public double? Decay { get; init; }

    /// <summary>At 1 all partials last alike; toward 0 the high ones die first. Absent: as the material suggests.</summary>
    public double? Brightness { get; init; }

    /// <summary>Its whole mass in kilograms. Heavier is quieter, at the same pitch.</summary>
    public double Mass { get; init; } = 0.02;

    /// <summary>Its length or width in metres, which leaves the pitch as it is.</summary>
    public double Size { get; init; } = 0.5;

    /// <summary>Where its centre is, in metres.</summary>
    public Vector3D Position { get; init; }

    /// <summary>How many numbers a place on it has.</summary>
    internal abstract int Dimensions { get; }

    /// <summary>The most bodies, anchors and springs that it becomes, known without making them.</summary>
    internal abstract long ObjectCount { get; }

    internal abstract Mesh Draft();

    private protected static KindBuilder<T> DeclareShape<T>(string name, string description, T template)
        where T : Shape => Declare.Entity(name, description, template)
        .Number("pitch", new(1, 20000, "Hz"), "The frequency of its lowest partial, in model time.",
            e => e.Pitch, (e, v) => (T)((Shape)e with { Pitch = v }), Traits.None)
        .Choice("material", "Suggests the decay and the brightness.",
            e => e.Material, (e, v) => (T)((Shape)e with { Material = v }))
        .Number("decay", new(0.001, 1000, "s"),
            "Model seconds for its lowest partial to fall 60 dB. Absent: as the material suggests.",
            e => e.Decay, (e, v) => (T)((Shape)e with { Decay = v }), Traits.None)
        .Number("brightness", Bounds.Fraction,
            "At 1 all partials last alike; toward 0 the high ones die first. Absent: as the material suggests.",
            e => e.Brightness, (e, v) => (T)((Shape)e with { Brightness = v }), Traits.None)
        .Number("mass", new(1e-4, 1e3, "kg"), "Its whole mass in kilograms. Heavier is quieter, at the same pitch.",
            e => e.Mass, (e, v) => (T)((Shape)e with { Mass = v }), Traits.None)
        .Number("size", new(0.01, 100, "m"), "Its length or width in metres, which leaves the pitch as it is.",
            e => e.Size, (e, v) => (T)((Shape)e with { Size = v }), Traits.None)
        .Position("position", "Where its centre is, in metres.",
            e => e.Position, (e, v) => (T)((Shape)e with { Position = v }))
        .Reaching(ShapePart.Targets);
}
