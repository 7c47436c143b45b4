namespace Anukari.Physics.Benchmarks;

/// <summary>Prints a Markdown table, each row as soon as it is known.</summary>
internal sealed class Table
{
    private readonly TextWriter _output = Console.Out;

    public Table(string caption, params string[] headings)
    {
        _output.WriteLine($"\n{caption}\n");
        Row(headings);
        Row([.. headings.Select((_, column) => column == 0 ? "---" : "--:")]);
    }

    /// <summary>A figure that could not be measured is NaN, and prints as a dash.</summary>
    public static string Figure(double value, string format = "0.00") => double.IsNaN(value) ? "-" : value.ToString(format, null);

    public void Row(params string[] cells) => _output.WriteLine($"| {string.Join(" | ", cells)} |");
}
