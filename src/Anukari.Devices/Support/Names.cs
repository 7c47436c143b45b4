namespace Anukari.Devices;

/// <summary>How devices and ports are told apart and chosen by name.</summary>
internal static class Names
{
    /// <summary>The index of the name itself, else of the one that is it or holds it in any letter case.</summary>
    /// <exception cref="DeviceException">There is none, or there are several.</exception>
    public static int Choose(IReadOnlyList<string> names, string wanted, string kind)
    {
        Func<string, bool>[] tests =
        [
            name => name == wanted,
            name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase),
            name => name.Contains(wanted, StringComparison.OrdinalIgnoreCase),
        ];
        foreach (Func<string, bool> test in tests)
        {
            int[] found = [.. Enumerable.Range(0, names.Count).Where(index => test(names[index]))];
            if (found.Length == 1)
                return found[0];
            if (found.Length > 1)
                throw new DeviceException($"'{wanted}' fits more than one {kind}: {Quote(found.Select(i => names[i]))}.");
        }
        string others = names.Count == 0 ? "There is none at all." : $"Choose from {Quote(names)}.";
        throw new DeviceException($"There is no {kind} called '{wanted}'. {others}");
    }

    /// <summary>The name, with a number added if it is taken, as by a second card of the same make.</summary>
    public static string Unique(string name, IEnumerable<string> taken)
    {
        string unique = name;
        for (int number = 2; taken.Contains(unique); number++)
            unique = $"{name} ({number})";
        return unique;
    }

    private static string Quote(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));
}
