namespace Anukari.Cli;

/// <summary>How the commands put quantities into words.</summary>
internal static class Wording
{
    public static string Count(long count, string one, string? many = null) =>
        $"{count} {(count == 1 ? one : many ?? one + "s")}";

    public static string Level(double amplitude) =>
        amplitude == 0 ? "silent" : $"{20 * Math.Log10(amplitude):+0.0;-0.0;0.0} dBFS";
}
