using System.Globalization;
using System.Text.RegularExpressions;

namespace Playground;

/// <summary>Names and numbers as the screen shows them.</summary>
internal static partial class Wording
{
    private static readonly string[] NoteLetters = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

    /// <summary>"velocitySensitivity" becomes "Velocity sensitivity".</summary>
    public static string Title(string name) => name switch
    {
        "" => "",
        "lfo" or "mpe" => name.ToUpperInvariant(),
        _ => char.ToUpperInvariant(name[0]) + Capital().Replace(name[1..], " $0").ToLowerInvariant().Replace(" db", ""),
    };

    public static string Name(Preset preset) => preset.Name.Length > 0 ? preset.Name : "Untitled";

    public static string Purpose(LinkKind kind) => kind switch
    {
        LinkKind.Excitation => "Lets an exciter move a body.",
        LinkKind.Hearing => "Lets a microphone hear a body.",
        LinkKind.Following => "Gives an envelope follower the microphone whose level it follows.",
        _ => Catalogue.Entities.First(entity => Title(entity.Name) == Title(kind.ToString())).Description,
    };

    public static string Note(int note) => $"{NoteLetters[note % 12]}{note / 12 - 1}";

    public static string Count(int count, string one, string many) => $"{count:N0} {(count == 1 ? one : many)}";

    public static string Short(double number) =>
        number.ToString(Math.Abs(number) switch { 0 => "0", < 1e-4 or >= 1e7 => "0.##e0", >= 1000 => "0", _ => "G4" },
            CultureInfo.InvariantCulture);

    public static string Length(double metres) =>
        metres >= 1 ? $"{Short(metres)} m" : metres >= 0.01 ? $"{Short(metres * 100)} cm" : $"{Short(metres * 1000)} mm";

    /// <summary>Reads a number with a decimal point or a decimal comma.</summary>
    public static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double read) ? read : null;

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
