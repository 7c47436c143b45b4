using System.Diagnostics;

namespace Anukari.Cli.Tests;

/// <summary>The tool in a process of its own, for what needs signals, standard input or another environment.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output, _error;

    public RunningTool(string[] arguments, params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Tool).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string? value) in environment)
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        (_output, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public StreamWriter Input => _process.StandardInput;

    public void Signal(string name) => SoundServers.Run("sh", "-c", $"kill -{name} {_process.Id}");

    public Outcome Wait()
    {
        Assert.True(_process.WaitForExit(SoundServers.Patience), "The tool did not end.");
        return new Outcome(_process.ExitCode, _output.Result, _error.Result);
    }

    public void Dispose() => SoundServers.End(_process);
}
