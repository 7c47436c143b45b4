namespace Anukari.Presets;

/// <summary>Draws bodies aside when a note starts, then lets them go.</summary>
/// <param name="Id">The name by which other entities refer to this one.</param>
/// <param name="Bodies">The bodies that it acts on, each in full.</param>
/// <param name="Direction">The line along which it acts.</param>
/// <param name="Distance">How far it draws them at full strength, in metres.</param>
/// <param name="Duration">How long the drawing takes, in model seconds.</param>
public sealed record Plectrum(string Id, ValueList<string> Bodies, Vector3D Direction, double Distance, double Duration)
    : Exciter(Id, Bodies, Direction)
{
    internal static EntityKind Kind { get; } = DeclareExciter(
        "plectrum",
        "Draws bodies aside when a note starts, then lets them go.",
        new Plectrum("", [], new(0, 1, 0), 0.001, 0.005))
        .Number("distance", new(0, 1e3, "m"), "How far it draws them at full strength, in metres.",
            e => e.Distance, (e, v) => e with { Distance = v }, Traits.Required | Traits.Modulatable)
        .Number("duration", new(1e-6, 600, "s"), "How long the drawing takes, in model seconds.",
            e => e.Duration, (e, v) => e with { Duration = v }, Traits.Required | Traits.Modulatable)
        .Build();
}
