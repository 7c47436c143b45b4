namespace Anukari.Physics.Benchmarks;

/// <summary>Prints a Markdown table, each row as soon as it is known.</summary>
internal sealed class Table
{
    private readonly string[] _headings;

    public Table(string caption, params string[] headings)
    {
        _headings = headings;
        Console.WriteLine($"\n{caption}\n");
        Row(headings);
        Row([.. headings.Select((_, column) => column == 0 ? "---" : "--:")]);
    }

    /// <summary>A figure that could not be measured is NaN, and prints as a dash.</summary>
    public static string Figure(double value, string format = "0.00") => double.IsNaN(value) ? "-" : value.ToString(format, null);

    public void Row(params string[] cells)
    {
        Debug.Assert(cells.Length == _headings.Length, "A row has a cell under each heading.");
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }
}
