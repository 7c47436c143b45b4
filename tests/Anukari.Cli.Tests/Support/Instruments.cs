namespace Anukari.Cli.Tests;

/// <summary>The smallest presets that show what a command does.</summary>
internal static class Instruments
{
    public const string Mallet = """ "type": "mallet", "impulse": 0.002, "duration": 0.0005 """;

    /// <summary>One body of 10 g on a spring, at 100 Hz in model time.</summary>
    public static string Bob(double damping = 20.5, string exciter = Mallet, string more = "") =>
        FormattableString.Invariant($$"""
        {
          "format": 1, {{more}}
          "anchors": [{"id": "a", "position": [0, 0, 0]}],
          "bodies": [{"id": "b", "position": [0, 0.5, 0], "mass": 0.01, "damping": {{damping}}}],
          "springs": [{"from": "a", "to": "b", "stiffness": 3947.84}],
          "exciters": [{"id": "e", "bodies": ["b"], "direction": [0, 1, 0], {{exciter}}}],
          "microphones": [{"id": "m", "bodies": ["b"], "direction": [0, 1, 0]}]
        }
        """);
}
