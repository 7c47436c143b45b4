using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Anukari.Audio;

/// <summary>One run of the installed ffmpeg. Its arguments pass through no shell.</summary>
internal sealed partial class FfmpegProcess : IDisposable
{
    private readonly Process _process;
    private string? _firstComplaint;

    private FfmpegProcess(Process process)
    {
        _process = process;
        process.ErrorDataReceived += (_, line) => _firstComplaint ??= line.Data;
        process.BeginErrorReadLine();
    }

    public Stream Input => _process.StandardInput.BaseStream;

    public Stream Output => _process.StandardOutput.BaseStream;

    /// <summary>Spells a path so that ffmpeg cannot take it for an option or for another protocol.</summary>
    public static string Url(string path) => "file:" + Path.GetFullPath(path);

    /// <summary>ffmpeg's name for a container. Naming it keeps ffmpeg from guessing, say, a playlist of other files.</summary>
    public static string ContainerName(SoundFormat format, bool writing) => format switch
    {
        SoundFormat.Aiff or SoundFormat.Aifc => "aiff",
        SoundFormat.Caf => "caf",
        SoundFormat.Flac => "flac",
        SoundFormat.M4a => writing ? "ipod" : "mov",
        SoundFormat.Aac => writing ? "adts" : "aac",
        SoundFormat.Ogg => "ogg",
        SoundFormat.Mp3 => "mp3",
        _ => "wav",
    };

    /// <param name="purpose">Completes "... needs ffmpeg".</param>
    /// <param name="arguments">One word each.</param>
    public static FfmpegProcess Start(string purpose, IEnumerable<string> arguments)
    {
        string program = Find() ?? throw new NotSupportedException(
            $"{purpose} needs ffmpeg, which is not on the PATH. Install it (apt install ffmpeg, brew install ffmpeg or " +
            "winget install ffmpeg), or use an uncompressed WAV, AIFF or CAF file.");
        var start = new ProcessStartInfo(program, ["-nostdin", "-hide_banner", "-loglevel", "error", .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        try
        {
            return new FfmpegProcess(Process.Start(start)!);
        }
        catch (Win32Exception failure)
        {
            throw new NotSupportedException($"{purpose} needs ffmpeg, which would not start: {failure.Message}", failure);
        }
    }

    /// <summary>Waits for the end, and returns what went wrong, if anything did.</summary>
    public string? Finish()
    {
        _process.WaitForExit();
        if (_firstComplaint is not null)
            return LogPrefix().Replace(_firstComplaint, "");
        return _process.ExitCode == 0 ? null : $"exit code {_process.ExitCode}";
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        Input.Dispose();
        Output.Dispose();
        _process.Dispose();
    }

    // Process.Start's own search includes the current folder, where a file called ffmpeg may be anyone's.
    private static string? Find() => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Prepend(AppContext.BaseDirectory)
        .Where(Path.IsPathFullyQualified)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))
        .FirstOrDefault(File.Exists);

    [GeneratedRegex(@"^(\[[^\]]* @ [^\]]*\] )+")]
    private static partial Regex LogPrefix();
}
