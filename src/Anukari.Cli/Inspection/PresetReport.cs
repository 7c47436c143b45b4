using System.Text.Json.Nodes;
using Anukari.Presets;

namespace Anukari.Cli;

/// <summary>What a preset is made of, once its shapes have become bodies and springs.</summary>
internal static class PresetReport
{
    public static Report Of(string argument, Terminal terminal)
    {
        Preset preset = PresetArgument.Load(argument, terminal).Expand();
        return new Report(new JsonObject
        {
            ["kind"] = "preset",
            ["name"] = preset.Name,
            ["category"] = preset.Category,
            ["description"] = preset.Description,
            ["bodies"] = preset.Bodies.Count,
            ["anchors"] = preset.Anchors.Count,
            ["springs"] = preset.Springs.Count,
            ["contacts"] = preset.Contacts.Count,
            ["exciters"] = preset.Exciters.Count,
            ["microphones"] = preset.Microphones.Count,
            ["delayLines"] = preset.DelayLines.Count,
            ["modulators"] = preset.Modulators.Count,
            ["voices"] = preset.Voices,
        })
        .Line("Preset", preset.Name.Length > 0 ? preset.Name : argument)
        .Line("About", preset.Description)
        .Line("Network", Counts(
            (preset.Bodies.Count, "body", "bodies"),
            (preset.Anchors.Count, "anchor", null),
            (preset.Springs.Count, "spring", null),
            (preset.Contacts.Count, "contact", null)))
        .Line("Parts", Counts(
            (preset.Exciters.Count, "exciter", null),
            (preset.Microphones.Count, "microphone", null),
            (preset.DelayLines.Count, "delay line", null),
            (preset.Modulators.Count, "modulator", null)));
    }

    private static string Counts(params (int Count, string One, string? Many)[] parts) =>
        string.Join(", ", parts.Where(part => part.Count > 0).Select(part => Wording.Count(part.Count, part.One, part.Many)));
}
