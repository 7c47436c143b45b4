using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using Anukari.Audio;
using Anukari.Dsp;
using CommunityToolkit.HighPerformance;

namespace Anukari.Cli;

/// <summary>A sound file's format and levels, measured in one pass.</summary>
internal sealed class SoundReport(SoundFileReader reader)
{
    private const int BlockFrames = 4096;

    private readonly float[,] _block = new float[reader.Channels, BlockFrames];
    private readonly double[] _wide = new double[BlockFrames];
    private readonly double[] _peaks = new double[reader.Channels];
    private readonly double[] _energies = new double[reader.Channels];
    private readonly LoudnessMeter _loudness = new(reader.Channels, reader.SampleRate);

    public static Report Of(string path, Terminal terminal)
    {
        using SoundFileReader reader = SoundFileReader.Open(path);
        var sound = new SoundReport(reader);
        ProgressBar.Run(terminal, $"Measuring {path}", sound.MeasureBlock, () => (double)reader.Position / reader.Frames);
        return sound.Summarize();
    }

    private bool MeasureBlock()
    {
        int frames = reader.Read(_block);
        if (frames == 0)
            return false;
        Span<double> row = _wide.AsSpan(0, frames);
        for (int channel = 0; channel < reader.Channels; channel++)
        {
            TensorPrimitives.ConvertChecked(_block.GetRowSpan(channel)[..frames], row);
            _peaks[channel] = Math.Max(_peaks[channel], Math.Abs(TensorPrimitives.MaxMagnitude(row)));
            _energies[channel] += TensorPrimitives.SumOfSquares(row);
        }

        _loudness.Process(_block.AsSpan2D(0, 0, reader.Channels, frames));
        return true;
    }

    private Report Summarize()
    {
        long frames = reader.Position;
        double seconds = (double)frames / reader.SampleRate;
        double[] rms = [.. _energies.Select(energy => Math.Sqrt(energy / Math.Max(frames, 1)))];
        string format = reader.Format.ToString().ToUpperInvariant();
        return new Report(new JsonObject
        {
            ["kind"] = "sound",
            ["format"] = format,
            ["encoding"] = reader.Encoding?.ToString(),
            ["sampleRate"] = reader.SampleRate,
            ["channels"] = reader.Channels,
            ["frames"] = frames,
            ["seconds"] = seconds,
            ["peak"] = Report.Numbers(_peaks),
            ["rms"] = Report.Numbers(rms),
            ["lufs"] = Report.Number(_loudness.IntegratedLufs),
            ["truePeakDb"] = Report.Number(_loudness.TruePeakDb),
        })
        .Line("Sound", $"{format} {reader.Encoding}".TrimEnd())
        .Line("Layout", $"{reader.SampleRate} Hz, {Wording.Count(reader.Channels, "channel")}")
        .Line("Length", $"{seconds:0.000} s, {Wording.Count(frames, "frame")}")
        .Line("Peak", string.Join(", ", _peaks.Select(Wording.Level)))
        .Line("RMS", string.Join(", ", rms.Select(Wording.Level)))
        .Line("Loudness", double.IsFinite(_loudness.IntegratedLufs)
            ? $"{_loudness.IntegratedLufs:0.0} LUFS, true peak {_loudness.TruePeakDb:+0.0;-0.0;0.0} dBTP"
            : "too short or too quiet to measure");
    }
}
