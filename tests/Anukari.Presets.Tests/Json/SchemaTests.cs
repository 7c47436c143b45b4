using System.Text.Json.Nodes;
using Json.Schema;

namespace Anukari.Presets.Tests;

/// <summary>The schema, as JsonSchema.Net reads it.</summary>
public sealed class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Catalogue.ToJsonSchema());

    [Fact]
    public void The_published_schema_is_current() => GeneratedFile.AssertCurrent("preset.schema.json", Catalogue.ToJsonSchema());

    [Fact]
    public void It_is_a_draft_7_schema() =>
        Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(Catalogue.ToJsonSchema())).IsValid);

    [Fact]
    public void It_accepts_what_the_library_saves()
    {
        Assert.True(Accepts(Fixture.Json));
        Assert.All(FactoryPresets.Names, name => Assert.True(Accepts(FactoryPresets.Load(name).ToJson())));
    }

    [Theory]
    [InlineData("\"format\": 1,", "")]
    [InlineData("\"voices\": 4", "\"voices\": 129")]
    [InlineData("\"voices\": 4", "\"voices\": 1.5")]
    [InlineData("\"mass\": 0.002", "\"weight\": 0.002")]
    [InlineData("\"type\": \"mallet\"", "\"type\": \"bow\"")]
    [InlineData("\"triangle\"", "\"square\"")]
    [InlineData("[0, 0.2, 0]", "[0, 0.2]")]
    [InlineData("\"sustain\": 0.7", "\"sustain\": 7")]
    public void It_refuses_what_the_library_refuses(string right, string wrong)
    {
        string json = Fixture.Json.Replace(right, wrong, StringComparison.Ordinal);
        Assert.False(Accepts(json));
        Assert.Throws<PresetException>(() => Preset.Parse(json));
    }

    private static bool Accepts(string json) => Schema.Evaluate(JsonNode.Parse(json)).IsValid;
}
