namespace Anukari.Cli;

/// <summary>How loud a preset was at one gain.</summary>
/// <param name="GainDb">The preset's own gain.</param>
/// <param name="Lufs">The integrated loudness, which is minus infinity below -70.</param>
/// <param name="PeakDb">The true peak.</param>
internal sealed record Trial(double GainDb, double Lufs, double PeakDb)
{
    public override string ToString() =>
        $"gainDb {GainDb:0.0#} gives {(double.IsFinite(Lufs) ? $"{Lufs:0.0}" : "under -70")} LUFS, "
        + $"true peak {PeakDb:+0.0;-0.0;0.0} dBTP";
}
