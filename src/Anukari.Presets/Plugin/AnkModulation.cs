namespace Anukari.Presets;

/// <summary>One of the plugin's modulation links, and the modulation that it becomes once its target is known.</summary>
internal sealed class AnkModulation(string id, string source, string target, AnkMessage settings)
{
    private const double MiddleC = 261.6256;
    private const double LeastRatio = 1.0 / 1024;

    // The plugin's targets in its order, by their names here. Those with a space have no number of the same sense.
    private static readonly string[] Numbers =
    [
        "mass", "damping", "position.x", "position.y", "position.z", "impulse", "stiffness", "length", "depth", "frequency",
        "pulseWidth", "gainDb", "pan", "mallet hardness", "noise", "speed", "stiction", "dropOff", "distance",
        "plectrum duration", "rotation", "delay", "synced rate", "smoothing", "directionality", "isotropy",
    ];

    private readonly int _number = settings.Whole(1) ?? 0;
    private readonly double _depth = settings.Number(2) ?? 0;
    private readonly bool _invert = settings.Toggle(5) ?? false;
    private readonly ModulationMode _mode = (settings.Toggle(3), settings.Toggle(4)) switch
    {
        (true, _) => ModulationMode.Exponential,
        (_, true) => ModulationMode.Multiply,
        _ => ModulationMode.Add,
    };

    public string Id => id;

    public string Target => target;

    public Modulation? Convert(AnkFile file, object owner)
    {
        string name = _number >= 0 && _number < Numbers.Length
            ? Numbers[_number]
            : FormattableString.Invariant($"target {_number}");
        (string path, ModulationMode newMode, double newDepth) = (name, owner) switch
        {
            ("mallet hardness", Mallet mallet) => ("duration", ModulationMode.Exponential, -Octaves(1 / mallet.Duration)),
            ("plectrum duration", Plectrum) => ("duration", _mode, _depth),
            ("frequency", Oscillator) => ("transpose", ModulationMode.Add, 12 * Octaves(MiddleC)),
            ("synced rate", Lfo) =>
                ("beats", ModulationMode.Exponential, _mode == ModulationMode.Add ? -_depth / 3 : -Octaves(1)),
            ("gainDb", _) when _mode != ModulationMode.Add => (name, ModulationMode.Add, 20 * Math.Log10(2) * Octaves(1)),
            ("rotation", _) when _mode == ModulationMode.Add => (name, _mode, _depth * 180 / Math.PI),
            ("damping", not Body) => ("", _mode, _depth),
            _ => (name, _mode, _depth),
        };
        EntityKind kind = Catalogue.KindOf(owner);
        if (kind.FindTarget(path)?.HasValueIn(owner) != true)
        {
            file.Warn(id, $"{name} cannot be modulated in the {$"{kind} {target}".TrimEnd()}, so it was left out.");
            return null;
        }
        var modulation =
            new Modulation(source, target.Length == 0 ? [] : [target], path, 0) { Id = id, Mode = newMode, Invert = _invert };
        return file.With(modulation, ("depth", newDepth));
    }

    // How often a value doubles with the modulator at 1. In between, the curve differs from the plugin's.
    private double Octaves(double value) => _mode == ModulationMode.Exponential
        ? _depth
        : Math.Log(Math.Max(LeastRatio, 1 + (_mode == ModulationMode.Add ? _depth / value : _depth)), 2);
}
