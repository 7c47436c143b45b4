using System.ComponentModel;
using System.Globalization;

namespace Anukari.Physics.Benchmarks;

/// <summary>Runs other programs.</summary>
internal static class Tool
{
    /// <summary>Says so if it is not.</summary>
    public static bool IsInstalled(string program, string neededFor)
    {
        try
        {
            Run(program, "--version");
            return true;
        }
        catch (Win32Exception)
        {
            Console.WriteLine($"\nSkipped {neededFor}: {program} is not installed.");
            return false;
        }
    }

    /// <summary>Returns what it printed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? printed : throw new BenchmarkException($"{program} ended with code {process.ExitCode}.");
    }

    /// <summary>Returns the numbers that it printed.</summary>
    public static double[] Figures(string program, params string[] arguments) => Array.ConvertAll(
        Run(program, arguments).Split(' '),
        word => double.TryParse(word, CultureInfo.InvariantCulture, out double figure) && double.IsFinite(figure)
            ? figure
            : throw new BenchmarkException($"{program} printed \"{word.Trim()}\" for a figure."));
}
