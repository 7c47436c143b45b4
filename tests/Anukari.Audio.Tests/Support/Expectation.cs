using System.Globalization;

namespace Anukari.Audio.Tests;

/// <summary>A row of the table in which independent readers say what a public test file holds.</summary>
internal sealed class Expectation(string folder, Dictionary<string, string> cells)
{
    private const string Absent = "(absent)";

    public string Path => System.IO.Path.Combine(folder, cells["file"]);

    public double? this[string column] => cells[column] == "" ? null : double.Parse(cells[column], CultureInfo.InvariantCulture);

    public bool IsLossy => cells["note"].StartsWith("lossy", StringComparison.Ordinal);

    /// <summary>Without the table there is one case, which skips and says why.</summary>
    public static TheoryData<string> Files(string kind)
    {
        string table = System.IO.Path.Combine(Prerequisite.RepositoryRoot, "..", "shared", "cases", kind, "expected.tsv");
        return [.. File.Exists(table) ? File.ReadLines(table).Skip(1).Select(line => line.Split('\t')[0]) : [Absent]];
    }

    public static Expectation For(string kind, string file)
    {
        string folder = Prerequisite.SharedPath($"cases/{kind}");
        string[][] rows = [.. File.ReadLines(System.IO.Path.Combine(folder, "expected.tsv")).Select(line => line.Split('\t'))];
        return new Expectation(folder, rows[0].Zip(rows.Single(row => row[0] == file)).ToDictionary());
    }
}
