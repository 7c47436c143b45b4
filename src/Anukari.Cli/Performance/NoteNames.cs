using System.Globalization;

namespace Anukari.Cli;

/// <summary>MIDI notes as people write them: 60 or C4, 61 or C#4 or Db4.</summary>
internal static class NoteNames
{
    private static readonly string[] Steps = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

    public static string Of(int note) => $"{Steps[note % 12]}{note / 12 - 1}";

    /// <summary>Null for what is no note from 0 to 127.</summary>
    public static int? Parse(string text) => (Whole(text) ?? FromName(text)) is >= 0 and <= 127 and int note ? note : null;

    private static int? FromName(string name)
    {
        int step = name.Length < 2 ? -1 : Array.IndexOf(Steps, name[..1].ToUpperInvariant());
        if (step < 0)
            return null;
        int accidental = name[1] switch { '#' or '♯' => 1, 'b' or 'B' or '♭' => -1, _ => 0 };
        return 12 * (Whole(name[(accidental == 0 ? 1 : 2)..]) + 1) + step + accidental;
    }

    private static int? Whole(string text) =>
        short.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out short value) ? value : null;
}
