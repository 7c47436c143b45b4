using System.Text;
using System.Text.Json.Serialization;

namespace Anukari.Presets;

[JsonConverter(typeof(PresetJsonConverter))]
public sealed partial record Preset
{
    /// <summary>Every entity, list by list. Any thread.</summary>
    public IEnumerable<Entity> Entities =>
        Kind.Parameters.Where(parameter => parameter.Type == ParameterType.List)
            .SelectMany(list => (IEnumerable<object>?)list.GetValue(this) ?? [])
            .OfType<Entity>();

    internal long ObjectCount =>
        Shapes.Sum(shape => shape.ObjectCount) + Anchors.Count + Bodies.Count + Springs.Count + Contacts.Count;

    /// <summary>Reads a preset file, in UTF-8 or UTF-16. Any thread but the audio thread.</summary>
    /// <exception cref="PresetException">The file is no valid preset. The message names the file and every problem.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Preset Load(string path) => PresetFile.Read(path);

    /// <summary>Reads a preset from JSON, which may have comments and trailing commas. Any thread but the audio thread.</summary>
    /// <exception cref="PresetException">The text is no valid preset. The message names every problem.</exception>
    public static Preset Parse(string json) => PresetJson.Read(Encoding.UTF8.GetBytes(json));

    /// <summary>
    /// Writes the preset whole or not at all: a failure leaves an older file as it was. Any thread but the audio thread.
    /// </summary>
    /// <exception cref="PresetException">The preset is not valid, so it could not be read back.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Save(string path) => PresetFile.Write(path, ToJson());

    /// <summary>The JSON that <see cref="Parse"/> reads back as an equal preset. Any thread but the audio thread.</summary>
    /// <exception cref="PresetException">The preset is not valid.</exception>
    public string ToJson()
    {
        Validate();
        return PresetJson.Write(this);
    }

    /// <summary>Checks every range, reference and limit. Any thread but the audio thread.</summary>
    /// <exception cref="PresetException">Something is wrong. The message names every problem.</exception>
    public void Validate()
    {
        var problems = new ProblemList();
        PresetValidator.Check(this, problems);
        problems.ThrowIfAny();
    }

    /// <summary>
    /// The same instrument as plain bodies, anchors and springs: what is simulated. Any thread but the audio thread.
    /// </summary>
    /// <exception cref="PresetException">The preset is not valid.</exception>
    public Preset Expand()
    {
        Validate();
        return Shapes.Count == 0 ? this : new ShapeExpander(this).Expand();
    }

    /// <summary>
    /// The id that a body, named by its id or by a place such as <c>string@0.2</c>, has after <see cref="Expand"/>.
    /// Null where there is none. Any thread but the audio thread.
    /// </summary>
    /// <exception cref="PresetException">The preset is not valid.</exception>
    public string? FindBody(string reference)
    {
        Validate();
        return new ShapeExpander(this).FindBody(reference);
    }

    /// <summary>
    /// The reverse of <see cref="FindBody"/>: the place, such as <c>string@0.2</c>, by which links can name a body that a
    /// shape became. Null for anything else. Any thread but the audio thread.
    /// </summary>
    /// <exception cref="PresetException">The preset is not valid.</exception>
    public string? FindPlace(string bodyId)
    {
        Validate();
        return bodyId.LastIndexOf(ShapeNetwork.PartMark) is > 0 and int mark && Find(bodyId[..mark]) is Shape shape
            ? new ShapeNetwork(shape, namesSprings: false).PlaceOf(bodyId)
            : null;
    }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
