using System.Text.Json.Nodes;
using Anukari.Presets;

namespace Anukari.Cli.Tests;

public class PresetsTests
{
    [Fact]
    public void Both_lists_have_every_preset()
    {
        JsonArray list = Outcome.Of("presets", "--json").Json.AsArray();
        string text = Outcome.Of("presets").Succeeds().Output;

        Assert.Equal(FactoryPresets.Names, list.Select(entry => (string)entry!["name"]!));
        Assert.All(list.SelectMany(entry => entry!.AsObject()), field => Assert.Contains((string)field.Value!, text));
    }

    [Fact]
    public void An_exported_preset_reads_back_equal()
    {
        using var folder = new ScratchFolder();

        Outcome.Of("presets", "Marimba", "-o", folder["mine.json"]).Succeeds();

        Assert.Equal(FactoryPresets.Load("marimba"), Preset.Load(folder["mine.json"]));
        Assert.Equal(File.ReadAllText(folder["mine.json"]), Outcome.Of("presets", "marimba").Output);
    }

    [Fact]
    public void The_schema_describes_presets() =>
        Assert.NotNull(Outcome.Of("presets", "--schema").Json["properties"]!["springs"]);

    [Fact]
    public void A_slip_in_a_name_gets_a_suggestion() => Outcome.Of("presets", "marimbo").FailsSaying("marimbo", "marimba");

    [Fact]
    public void A_file_needs_a_name() => Outcome.Of("presets", "-o", "a.json").FailsSaying("--output needs the NAME");
}
