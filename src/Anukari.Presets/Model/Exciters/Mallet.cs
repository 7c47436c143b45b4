namespace Anukari.Presets;

/// <summary>Strikes bodies with a raised-cosine pulse of force when a note starts.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Bodies">The bodies that it acts on, each in full.</param>
/// <param name="Direction">The line along which it acts.</param>
/// <param name="Impulse">The area of the pulse at full strength, in newton seconds.</param>
/// <param name="Duration">The length of the pulse at full velocity, in model seconds. Shorter is harder and brighter.</param>
public sealed record Mallet(string Id, ValueList<string> Bodies, Vector3D Direction, double Impulse, double Duration)
    : Exciter(Id, Bodies, Direction)
{
    /// <summary>How often the duration doubles from full velocity to none, so that soft notes are darker.</summary>
    public double Softening { get; init; }

    /// <summary>The roughness of the pulse, from 0 to 1.</summary>
    public double Noise { get; init; }

    internal static EntityKind Kind { get; } = DeclareExciter(
        "mallet",
        "Strikes bodies with a raised-cosine pulse of force when a note starts.",
        new Mallet("", [], new(0, 1, 0), 0.0005, 0.0005))
        .Number("impulse", new(0, 1e6, "N s"), "The area of the pulse at full strength, in newton seconds.",
            e => e.Impulse, (e, v) => e with { Impulse = v }, Traits.Required | Traits.Modulatable)
        .Number("duration", Bounds.Seconds,
            "The length of the pulse at full velocity, in model seconds. Shorter is harder and brighter.",
            e => e.Duration, (e, v) => e with { Duration = v }, Traits.Required | Traits.Modulatable)
        .Number("softening", new(-10, 10, "octaves"),
            "How often the duration doubles from full velocity to none, so that soft notes are darker.",
            e => e.Softening, (e, v) => e with { Softening = v })
        .Number("noise", Bounds.Fraction, "The roughness of the pulse, from 0 to 1.",
            e => e.Noise, (e, v) => e with { Noise = v })
        .Build();
}
