using System.CommandLine;
using Anukari.Presets;

namespace Anukari.Cli;

/// <summary><c>anukari level</c>: finds the gain at which a preset is as loud as the factory's.</summary>
internal sealed class LevelCommand : Command
{
    private const int Rate = 48_000;
    private const double DefaultLufs = -15;

    private readonly PerformanceFlags _performance;
    private readonly Option<string> _output = Flags.Path("--output", "FILE", "Write the result to this .json file.", "-o");
    private readonly Option<double?> _lufs = Flags.Number("--lufs", "LUFS", $"The loudness. Default: {DefaultLufs}.", -60.0, 0.0);

    public LevelCommand(Terminal terminal)
        : base("level", "Set a preset's gain so that its demo has a standard loudness.")
    {
        Add(_output);
        Add(_lufs);
        _performance = new PerformanceFlags(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        PerformanceRequest request = _performance.Read(parsed, Rate, terminal);
        Preset preset = PresetArgument.Load(request.Preset, terminal);
        double target = parsed.GetValue(_lufs) ?? DefaultLufs;
        (Trial first, Trial last) = new Leveller(request, _performance.Frames(parsed, Rate), terminal).Level(preset, target);

        if (last.Lufs < target - Leveller.Tolerance)
            terminal.Notice($"it stays below {target} LUFS, so that its peaks stay below {Leveller.CeilingDb} dBFS.");
        if (parsed.GetValue(_output) is { } path)
            PresetArgument.Save(preset with { GainDb = last.GainDb }, path, terminal);
        terminal.Print($"Before: {first}.");
        terminal.Print($"After:  {last}.");
    }
}
