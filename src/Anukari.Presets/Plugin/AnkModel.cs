namespace Anukari.Presets;

/// <summary>Turns the plugin's Model into a preset: its entities, then its routes and links, then its master settings.</summary>
internal static class AnkModel
{
    public static Preset Read(AnkFile file)
    {
        AnkMessage model = file.Model;
        string? version = model.Text(24);
        if (version is null && !model.Has(2))
            throw AnkFile.Unreadable("it has neither a version nor a body");
        PresetValidator.ThrowIfTooMany(model.Count(2));
        Preset preset = ReadSettings(file, model) with
        {
            Description = $"Imported from the Anukari plugin {ProblemList.Excerpt(version ?? "of an unknown version")}.",
        };

        var entities = new AnkEntities(file);
        var routes = new AnkRoutes(file, preset.Range);
        foreach (AnkMessage body in model.Children(2, "body"))
            entities.Add(AnkNetwork.ReadBody(file, body));
        foreach (AnkMessage microphone in model.Children(3, "microphone"))
            entities.Add(AnkNetwork.ReadMicrophone(file, microphone));
        foreach (AnkMessage exciter in model.Children(4, "exciter"))
            entities.Add(AnkExciters.Read(file, exciter, routes));
        foreach (AnkMessage modulator in model.Children(10, "modulator"))
            entities.Add(AnkModulators.Read(file, modulator, routes));
        routes.ReportUnused();
        new AnkLinks(file, entities).Read(preset);

        preset = entities.Into(preset);
        return preset with { Demo = DemoOf(preset) };
    }

    private static Preset ReadSettings(AnkFile file, AnkMessage model)
    {
        file.SkipInaudible(model, 9, "the camera");
        if (model.Skip(11) | model.Skip(12))
            file.Warn("", $"the limiter was left out: the master clipper takes its place.");
        if (model.Whole(23) is not (null or AnkRoutes.AnyChannel) and var channel)
            file.Warn("", $"pitch bend was taken from channel {channel} alone, and now comes from each note's own channel.");

        var preset = new Preset
        {
            PlayMode = file.Choose("", "mode", model.Whole(16), [PlayMode.Shared, PlayMode.Polyphonic, PlayMode.Mpe]),
            Tuning = new() { Mode = TuningMode.Natural },
            Mpe = new() { Upper = file.Choose("", "MPE zone", model.Whole(18), ["lower", "upper"]) == "upper" },
        };
        AnkMessage range = model.Child(25, "noteRange");
        (int lower, int upper, int? bend) = (range.Whole(1) ?? 0, range.Whole(2) ?? 127, model.Whole(21));
        if (lower > upper)
            file.Warn("", $"the note range runs backward, from {lower} to {upper}, and was turned round.");
        return file.With(
            preset, ("voices", model.Whole(17)), ("gainDb", model.Number(7)), ("pan", model.Number(8)),
            ("dryWet", model.Number(26)), ("tempo", 60 * model.Number(13)),
            ("bendRange", model.Toggle(20) == false ? 0 : bend),
            ("mpe.channels", model.Whole(19)), ("mpe.bendRange", model.Whole(22)),
            ("range.lowest", Math.Min(lower, upper)), ("range.highest", Math.Max(lower, upper)));
    }

    // The file has no phrase, so this one plays notes that its routes name.
    private static Demo DemoOf(Preset preset)
    {
        IEnumerable<int> notes = preset.Exciters.SelectMany(exciter => exciter.Routes ?? [new()])
            .SelectMany(route => ((int[])[48, 55, 60, 64]).Select(note => Math.Clamp(note, route.Lowest, route.Highest)));
        return new()
        {
            Notes = [.. notes.Distinct().Take(8).Select((note, order) => new DemoNote(0.5 * order, note))],
            Input = preset.Exciters.Any(exciter => exciter is AudioInput { External: true }) ? "marimba" : "",
        };
    }
}
