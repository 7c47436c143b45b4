namespace Anukari.Presets;

/// <summary>Drags bodies by friction while a note is held, so that they stick and slip.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Bodies">The bodies that it acts on, each in full.</param>
/// <param name="Direction">The line along which it acts.</param>
/// <param name="Speed">How fast it is drawn at full strength, in metres per model second.</param>
/// <param name="Force">
/// Its friction in fast sliding at full strength, in newtons. Too little whistles; too much scratches.
/// </param>
public sealed record Bow(string Id, ValueList<string> Bodies, Vector3D Direction, double Speed, double Force)
    : Exciter(Id, Bodies, Direction)
{
    /// <summary>How many times greater the friction is while a body sticks.</summary>
    public double Stiction { get; init; } = 2.5;

    /// <summary>How soon the grip is lost: half of it at a slipping speed of 1 / dropOff metres per second.</summary>
    public double DropOff { get; init; } = 10;

    /// <summary>Shapes the speed and the force.</summary>
    public Envelope Envelope { get; init; } = new();

    internal static EntityKind Kind { get; } = DeclareExciter(
        "bow",
        "Drags bodies by friction while a note is held, so that they stick and slip.",
        new Bow("", [], new(0, 1, 0), 0.2, 0.2))
        .Number("speed", new(-1e3, 1e3, "m/s"), "How fast it is drawn at full strength, in metres per model second.",
            e => e.Speed, (e, v) => e with { Speed = v }, Traits.Required | Traits.Modulatable)
        .Number("force", new(0, 1e9, "N"),
            "Its friction in fast sliding at full strength, in newtons. Too little whistles; too much scratches.",
            e => e.Force, (e, v) => e with { Force = v }, Traits.Required | Traits.Modulatable)
        .Number("stiction", new(1, 100), "How many times greater the friction is while a body sticks.",
            e => e.Stiction, (e, v) => e with { Stiction = v })
        .Number("dropOff", new(0, 1e6, "s/m"),
            "How soon the grip is lost: half of it at a slipping speed of 1 / dropOff metres per second.",
            e => e.DropOff, (e, v) => e with { DropOff = v })
        .Group("envelope", "Shapes the speed and the force.",
            e => e.Envelope, (e, v) => e with { Envelope = v }, Traits.Modulatable)
        .Build();
}
