using System.Collections.Concurrent;

namespace Anukari.Physics;

/// <summary>A preset, compiled. It knows no sample rate and never changes, so synthesizers of one preset share it.</summary>
internal sealed class Instrument
{
    private static readonly ConditionalWeakTable<Preset, Instrument> Compiled = new();

    private readonly ConcurrentDictionary<int, Layout[]> _layouts = new();
    private readonly Lazy<ShapeExpander> _shapes;

    private Instrument(Preset source)
    {
        Preset preset = Preset = source.Expand();
        _shapes = new(() => new ShapeExpander(source));
        var coefficients = new CoefficientSet();
        Modulation = new ModulationPlan(preset);
        Network = new Network(preset, Modulation, coefficients);
        Rest = new Motion(Network, Equilibrium.Find(Network, out bool isSettled));
        IsSettled = isSettled;

        var parts = new Parts(preset, Modulation, Network, Rest, coefficients);
        Pickups = PickupPlanner.Plan(parts);
        Drivers = [.. preset.Exciters.Select((exciter, index) => Driver.For(exciter, index, parts, Pickups))];
        Modulators = [.. preset.Modulators.Select((modulator, index) => ModulatorSource.For(modulator, index, parts, Pickups))];
        Coefficients = coefficients.ToArray();
        GainDb = Modulation.For(preset, "gainDb", preset.GainDb);
        Pan = Modulation.For(preset, "pan", preset.Pan);
        Transpose = Modulation.For(preset, "transpose", preset.Transpose);
        Release = preset.Release is { } release ? Modulation.For(preset, "release", release) : null;

        Bound = StabilityBound.Of(Network, Coefficients);
        Time = TimeScale.Of(this);
        Thresholds = Thresholds.Of(this);
    }

    /// <summary>With its shapes expanded.</summary>
    public Preset Preset { get; }

    public ModulationPlan Modulation { get; }

    public Network Network { get; }

    public Motion Rest { get; }

    /// <summary>Whether <see cref="Rest"/> is a true equilibrium, and not just the best that was found in the time.</summary>
    public bool IsSettled { get; }

    public Pickup[] Pickups { get; }

    public Driver[] Drivers { get; }

    public ModulatorSource[] Modulators { get; }

    public Coefficient[] Coefficients { get; }

    public Setting GainDb { get; }

    public Setting Pan { get; }

    public Setting Transpose { get; }

    public Setting? Release { get; }

    public StabilityBound Bound { get; }

    public TimeScale Time { get; }

    public Thresholds Thresholds { get; }

    public bool IsShared => Preset.PlayMode == PlayMode.Shared;

    /// <summary>How many voices can be playing notes of their own.</summary>
    public int NoteVoices => IsShared ? 0 : Preset.Voices;

    public static Instrument Of(Preset preset) => Compiled.GetValue(preset, source => new Instrument(source));

    public Layout[] LayoutsFor(int width) => _layouts.GetOrAdd(width, key => LayoutPlanner.Plan(this, key));

    /// <summary>The id of the body that a reference names: an id, or a place on a shape. Only a place allocates.</summary>
    public string? FindBody(string reference) =>
        Network.Find(reference) is >= 0 and var node
            ? (node < Network.BodyCount ? reference : null)
            : _shapes.Value.FindBody(reference);
}

/// <summary>What exciters, pickups and modulators are compiled against.</summary>
internal sealed record Parts(Preset Preset, ModulationPlan Plan, Network Network, Motion Rest, CoefficientSet Coefficients);
