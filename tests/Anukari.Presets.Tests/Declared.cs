namespace Anukari.Presets.Tests;

/// <summary>Walks a preset by its declarations.</summary>
internal static class Declared
{
    public static IEnumerable<(EntityKind Kind, Parameter Parameter)> Parameters =>
        Catalogue.All.SelectMany(kind => kind.Parameters.Select(parameter => (kind, parameter)));

    /// <summary>The record, and every record within it.</summary>
    public static IEnumerable<object> Records(object record) => Catalogue.KindOf(record).Parameters
        .SelectMany(parameter => (parameter.Type, parameter.GetValue(record)) switch
        {
            (ParameterType.Group, { } group) => [group],
            (ParameterType.List, IEnumerable<object> items) => items,
            _ => [],
        })
        .SelectMany(Records).Prepend(record);

    public static IEnumerable<(Parameter Parameter, object? Value)> Values(Preset preset) =>
        Records(preset).SelectMany(record => Catalogue.KindOf(record).Parameters.Select(p => (p, p.GetValue(record))));

    /// <summary>The parameters that have their default in all of these presets.</summary>
    public static IEnumerable<string> Untouched(IEnumerable<Preset> presets)
    {
        HashSet<Parameter> touched =
            [.. presets.SelectMany(Values).Where(field => !Equals(field.Value, field.Parameter.Default))
                .Select(f => f.Parameter)];
        return Parameters.Where(field => !touched.Contains(field.Parameter)).Select(field => $"{field.Kind}.{field.Parameter}");
    }
}
