using System.Diagnostics;

namespace Anukari.Samples.Tests;

/// <summary>What a sample did when it was run as a program.</summary>
internal sealed record SampleRun(int ExitCode, string Output, string Errors)
{
    public static Task<SampleRun> Of(string sample, ScratchFolder folder, params string[] arguments) =>
        Run(new("dotnet", [Built(sample), .. arguments]), folder);

    /// <summary>On a screen of its own, and with no sound card but the file that <c>openal.conf</c> may name.</summary>
    public static Task<SampleRun> OnScreen(string sample, ScratchFolder folder, params string[] arguments)
    {
        Prerequisite.Require(File.Exists("/usr/bin/xvfb-run"), "xvfb-run");
        var start =
            new ProcessStartInfo("xvfb-run", ["-a", "-s", "-screen 0 1440x900x24", "dotnet", Built(sample), .. arguments]);
        start.Environment["ALSOFT_DRIVERS"] = "wave";
        start.Environment["ALSOFT_CONF"] = folder["openal.conf"];
        return Run(start, folder);
    }

    private static string Built(string sample)
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        return Path.Combine(Prerequisite.RepositoryRoot, "samples", sample, "bin", own.Parent!.Name, own.Name, sample + ".dll");
    }

    private static async Task<SampleRun> Run(ProcessStartInfo start, ScratchFolder folder)
    {
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (folder.Root, true, true);
        start.Environment["SDL_AUDIO_DRIVER"] = "none";
        start.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        using Process process = Process.Start(start)!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using CancellationTokenRegistration hung = patience.Token.Register(() => process.Kill(entireProcessTree: true));
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await errors);
    }

    public SampleRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"It ended with {ExitCode}:\n{Output}{Errors}");
        return this;
    }
}
