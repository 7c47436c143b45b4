using System.Text.Json.Nodes;

namespace Anukari.Cli;

/// <summary>Facts about a file, as JSON for programs and as labelled lines for people.</summary>
internal sealed class Report(JsonObject json)
{
    private readonly List<(string Label, string Text)> _lines = [];

    /// <summary>JSON has no infinity and no NaN, so they become null.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public static JsonArray Numbers(IEnumerable<double> values) => [.. values.Select(value => Number(value))];

    public Report Line(string label, string text) => Lines(label, text.Length > 0 ? [text] : []);

    /// <summary>The label stands beside the first, and is left out where there is none.</summary>
    public Report Lines(string label, IEnumerable<string> texts)
    {
        _lines.AddRange(texts.Select((text, index) => (index == 0 ? label : "", text)));
        return this;
    }

    public void Print(Terminal terminal, bool asJson)
    {
        if (asJson)
        {
            terminal.PrintJson(writer => json.WriteTo(writer));
            return;
        }

        int width = _lines.Max(line => line.Label.Length);
        foreach ((string label, string text) in _lines)
            terminal.Print($"{label.PadRight(width)}  {text}");
    }
}
