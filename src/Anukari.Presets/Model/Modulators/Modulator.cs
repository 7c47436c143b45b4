namespace Anukari.Presets;

/// <summary>Gives each voice a changing value, which a <see cref="Modulation"/> applies to parameters.</summary>
public abstract record Modulator : Entity
{
    private protected Modulator(string id)
        : base(id)
    {
    }

    /// <summary>The time constant with which it follows a change, in seconds.</summary>
    public double Smoothing { get; init; } = 0.005;

    /// <summary>The notes that trigger it. Absent: all of them.</summary>
    public ValueList<NoteRoute>? Routes { get; init; }

    /// <summary>Where an editor draws it. It has no effect on the sound.</summary>
    public Vector3D? Position { get; init; }

    private protected static KindBuilder<T> DeclareModulator<T>(string name, string description, T template)
        where T : Modulator => Declare.Entity(name, description, template)
        .Number("smoothing", new(0, 60, "s"), "The time constant with which it follows a change, in seconds.",
            e => e.Smoothing, (e, v) => (T)((Modulator)e with { Smoothing = v }))
        .List("routes", "The notes that trigger it. Absent: all of them.",
            e => e.Routes, (e, v) => (T)((Modulator)e with { Routes = v }))
        .Position("position", "Where an editor draws it. It has no effect on the sound.",
            e => e.Position, (e, v) => (T)((Modulator)e with { Position = v }));
}
