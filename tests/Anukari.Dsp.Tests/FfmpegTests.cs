using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using static Anukari.Dsp.Tests.Signals;

namespace Anukari.Dsp.Tests;

/// <summary>Compares with ffmpeg's ebur128 filter.</summary>
public class FfmpegTests
{
    [Theory]
    [InlineData("mono", 1, 22050)]
    [InlineData("stereo", 2, 44100)]
    [InlineData("5.1", 6, 48000)]
    [InlineData("stereo", 2, 96000)]
    public void The_meter_agrees_on_swelling_tones(string layout, int channels, int rate)
    {
        float[,] audio = Swells(channels, rate);
        var meter = new LoudnessMeter(channels, rate);
        meter.Process(audio);

        Func<string, double> theirs = Measure(audio, layout, rate);
        Assert.Equal(theirs("I"), meter.IntegratedLufs, 0.02);
        Assert.Equal(theirs("M"), meter.MomentaryLufs, 0.02);
        Assert.Equal(theirs("S"), meter.ShortTermLufs, 0.02);
        Assert.Equal(ToDb(theirs("true_peak")), meter.TruePeakDb, 0.1);
    }

    [Fact]
    public void The_true_peak_limiter_holds_its_level_between_samples()
    {
        float[,] audio = Swells(2, 44100);
        new Limiter(2, 44100) { Level = 0.25f, UseTruePeak = true, AttackFrames = 64, HoldFrames = 0 }.Process(audio);
        Assert.InRange(ToDb(Measure(audio, "stereo", 44100)("true_peak") / 0.25), -0.1, 0.1);
    }

    /// <summary>
    /// Six seconds of tones from 30 Hz to 40% of the rate, over a range of 40 dB, so that the gate has work to do.
    /// </summary>
    private static float[,] Swells(int channels, int rate) => From(channels, 6 * rate, (channel, frame) =>
    {
        double angle = 2 * Math.PI * frame / rate;
        double tones = Math.Sin(30 * angle) + Math.Sin((440 + 900 * channel) * angle) + 2 * Math.Sin(0.4 * rate * angle + 1);
        return 0.2 * tones * FromDb(-20 - 20 * Math.Cos(angle / (4 + channel / 8.0)));
    });

    private static Func<string, double> Measure(float[,] audio, string layout, int rate)
    {
        using var folder = new ScratchFolder();
        float[] interleaved =
            [.. Enumerable.Range(0, audio.Length).Select(i => audio[i % audio.GetLength(0), i / audio.GetLength(0)])];
        File.WriteAllBytes(folder["in.raw"], interleaved.AsSpan().AsBytes());
        string arguments = $"-nostdin -v error -f f32le -ar {rate} -ch_layout {layout} -i in.raw "
            + "-af ebur128=metadata=1:peak=true,ametadata=print:file=- -f null -";
        string output = "";
        try
        {
            using Process ffmpeg = Process.Start(
                new ProcessStartInfo("ffmpeg", arguments) { WorkingDirectory = folder.Root, RedirectStandardOutput = true })!;
            output = ffmpeg.StandardOutput.ReadToEnd();
            ffmpeg.WaitForExit();
            Assert.Equal(0, ffmpeg.ExitCode);
        }
        catch (Win32Exception)
        {
            Prerequisite.Require(false, "ffmpeg");
        }
        return key =>
            double.Parse(Regex.Matches(output, $@"r128\.{key}=(\S+)")[^1].Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
