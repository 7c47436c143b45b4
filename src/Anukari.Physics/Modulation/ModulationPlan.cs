namespace Anukari.Physics;

/// <summary>Which modulations reach which parameters, and how far.</summary>
internal sealed class ModulationPlan
{
    /// <summary>Depths that modulate depths are followed this far, which also ends a loop of them.</summary>
    private const int DeepestChain = 8;

    private readonly Preset _preset;
    private readonly Dictionary<string, int> _modulators;
    private readonly Dictionary<(string Id, string Path), List<int>> _reaching = [];
    private readonly RowSet _blends = new();
    private readonly Dictionary<(int Blend, int Depth), Reach> _reaches = [];

    public ModulationPlan(Preset preset)
    {
        _preset = preset;
        _modulators = Enumerable.Range(0, preset.Modulators.Count).ToDictionary(index => preset.Modulators[index].Id);
        for (int index = 0; index < preset.Modulations.Count; index++)
        {
            Modulation modulation = preset.Modulations[index];
            foreach (string id in modulation.Targets.DefaultIfEmpty(""))
            {
                (string, string) key = (id, modulation.Parameter.ToUpperInvariant());
                if (!_reaching.TryGetValue(key, out List<int>? list))
                    _reaching.Add(key, list = []);
                list.Add(index);
            }
        }

        foreach (List<int> list in _reaching.Values)
            _blends.IndexOf([.. list]);
        BlendWires = [.. _blends.Rows];
        Wires = [.. Enumerable.Range(0, preset.Modulations.Count).Select(index => WireAt(index, 0))];
        Resting = new Blends(BlendWires.Length);
        for (int blend = 0; blend < BlendWires.Length; blend++)
            (Resting.Sums[blend], Resting.Products[blend]) = ReachOf(blend, 0).Resting;
    }

    public Wire[] Wires { get; }

    /// <summary>For each blend, the wires that make it.</summary>
    public int[][] BlendWires { get; }

    /// <summary>The macros where the preset leaves them, and no other modulation. The network is balanced and tuned so.</summary>
    public Blends Resting { get; }

    /// <summary>A parameter of an entity or of the preset.</summary>
    public Setting For(object owner, string path, double value) => For(owner, path, value, 0);

    public PointSetting For(Entity owner, Vector3D position) =>
        new(For(owner, "position.x", position.X), For(owner, "position.y", position.Y), For(owner, "position.z", position.Z));

    private static (double Least, double Greatest) Span(Modulator modulator) => modulator switch
    {
        Lfo or BendModulator or Macro { Bipolar: true } => (-1, 1),
        NoteFollower follower => (-follower.Center / 12, (127 - follower.Center) / 12),
        _ => (0, 1),
    };

    private Setting For(object owner, string path, double value, int depth)
    {
        string id = (owner as Entity)?.Id ?? "";
        if (_reaching.Count == 0 || depth > DeepestChain || (id.Length == 0 && owner is Entity)
            || !_reaching.TryGetValue((id, path.ToUpperInvariant()), out List<int>? wires)
            || Catalogue.KindOf(owner).FindTarget(path) is not { Range: var range })
            return Setting.Fixed(value);

        int blend = _blends.IndexOf([.. wires]);
        Reach reach = ReachOf(blend, depth);
        double[] corners = [.. from sum in reach.Sums from product in reach.Products select Within((value + sum) * product)];
        double resting = Within((value + reach.Resting.Sum) * reach.Resting.Product);
        return new(value, blend, Math.Min(corners.Min(), resting), Math.Max(corners.Max(), resting), resting);

        double Within(double number) => Math.Clamp(number, range.Minimum, range.Maximum);
    }

    private Wire WireAt(int index, int depth)
    {
        Modulation modulation = _preset.Modulations[index];
        int source = _modulators[modulation.Source];
        double? mirror = !modulation.Invert ? null : Span(_preset.Modulators[source]) is (0, 1) ? 1 : 0;
        return new(source, For(modulation, "depth", modulation.Depth, depth + 1), modulation.Mode, mirror);
    }

    /// <summary>Interval arithmetic over a blend's wires.</summary>
    private Reach ReachOf(int blend, int depth)
    {
        if (_reaches.TryGetValue((blend, depth), out Reach? known))
            return known;
        double[] sums = [0], products = [1];
        double restingSum = 0, restingProduct = 1;
        foreach (Wire wire in BlendWires[blend].Select(index => WireAt(index, depth)))
        {
            Modulator source = _preset.Modulators[wire.Source];
            (double least, double greatest) = Span(source);
            var ends = (from value in new[] { least, greatest }
                        from amount in new[] { wire.Depth.Least, wire.Depth.Greatest }
                        from sum in sums
                        from product in products
                        select Applied(wire, amount * wire.Signal(value), sum, product)).ToList();
            sums = [ends.Min(end => end.Sum), ends.Max(end => end.Sum)];
            products = [ends.Min(end => end.Product), ends.Max(end => end.Product)];
            if (source is Macro macro)
                wire.Apply(wire.Depth.Resting * wire.Signal(Math.Max(macro.Value, least)), ref restingSum, ref restingProduct);
        }

        return _reaches[(blend, depth)] = new(sums, products, (restingSum, restingProduct));

        static (double Sum, double Product) Applied(Wire wire, double amount, double sum, double product)
        {
            wire.Apply(amount, ref sum, ref product);
            return (sum, product);
        }
    }

    private sealed record Reach(double[] Sums, double[] Products, (double Sum, double Product) Resting);
}
