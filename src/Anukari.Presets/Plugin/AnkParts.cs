using System.Globalization;

namespace Anukari.Presets;

/// <summary>The small messages that several kinds of entity share.</summary>
internal static class AnkParts
{
    /// <summary>The first five of <see cref="Waveform"/>, in the plugin's order.</summary>
    public static IReadOnlyList<Waveform> Waveforms { get; } =
        [Waveform.Sine, Waveform.Sawtooth, Waveform.Rectangle, Waveform.Noise, Waveform.SampleAndHold];

    /// <summary>The plugin counts each kind of entity apart, so the kind becomes part of the id.</summary>
    public static string Id(string kind, int? number) => kind + ((uint)(number ?? 0)).ToString(CultureInfo.InvariantCulture);

    /// <summary>The id that an EntityId stands for. Empty is the preset itself.</summary>
    public static string Reference(AnkMessage id)
    {
        int member = id.OneOf(1, 2, 3, 4, 5, 6);
        int? number = id.Whole(member);
        string[] kinds = ["nothing", "", "link", "body", "microphone", "exciter", "modulator"];
        return member <= 1 ? kinds[member] : Id(kinds[member], number);
    }

    public static T Placed<T>(this AnkFile file, T entity, AnkMessage owner, int field)
        where T : Entity
    {
        AnkMessage place = owner.Child(field, "place");
        file.SkipInaudible(place, 2, "where things had swung to when it was saved");
        return file.WithVector(entity, "position", place.Child(1, "position"));
    }

    public static T Facing<T>(this AnkFile file, T entity, AnkMessage owner, int field)
        where T : Entity
    {
        AnkMessage orientation = owner.Child(field, "facing").Child(1, "orientation");
        file.SkipInaudible(orientation, 2, "how things are turned about their own axis");
        T turned = file.WithVector(entity, "direction", orientation.Child(1, "normal"));
        if (ParameterPath.Get(turned, "direction") is not Vector3D { X: 0, Y: 0, Z: 0 })
            return turned;
        file.Warn(entity.Id, $"it faces no way, and now faces up.");
        return entity;
    }

    public static T WithEnvelope<T>(this AnkFile file, T entity, AnkMessage owner, int field)
        where T : Entity
    {
        AnkMessage envelope = owner.Child(field, "envelope");
        return file.With(
            entity, ("envelope.attack", envelope.Number(1)), ("envelope.decay", envelope.Number(2)),
            ("envelope.sustain", envelope.Number(3)), ("envelope.release", envelope.Number(4)));
    }

    private static T WithVector<T>(this AnkFile file, T entity, string name, AnkMessage vector)
        where T : Entity => file.With(
        entity, ($"{name}.x", vector.Number(1) ?? 0), ($"{name}.y", vector.Number(2) ?? 0), ($"{name}.z", vector.Number(3) ?? 0));
}
