using System.Numerics.Tensors;
using Anukari.Audio;
using Anukari.Dsp;
using CommunityToolkit.HighPerformance;

namespace Anukari.Cli;

/// <summary>The sound file that a command writes. Floats go in as they are; all else is limited where it would clip.</summary>
internal sealed class SoundOutput : IDisposable
{
    public const string Extensions = "A .wav, .aiff, .aifc, .caf, .flac, .m4a, .ogg or .mp3 file";

    private const int StepFrames = 4096;

    // A tenth of a decibel under full scale leaves room for dither.
    private const float LimitedLevel = 0.9885f;

    private readonly string _path;
    private readonly SoundFileWriter _writer;
    private readonly Limiter? _limiter;
    private readonly float[,] _limited;
    private float _peak;

    public SoundOutput(string path, int channels, int sampleRate, SampleEncoding encoding)
    {
        _path = path;
        _writer = SoundFileWriter.Create(path, channels, sampleRate, new() { Encoding = encoding, Overwrite = true });
        _limited = new float[channels, StepFrames];
        bool isLossy = _writer.Format is SoundFormat.M4a or SoundFormat.Aac or SoundFormat.Ogg or SoundFormat.Mp3;
        if (isLossy || encoding is not (SampleEncoding.Float32 or SampleEncoding.Float64))
        {
            _limiter = new Limiter(channels, sampleRate, StepFrames)
            {
                AttackFrames = sampleRate / 200,
                HoldFrames = sampleRate / 20,
                DecayFrames = sampleRate / 4,
            };
        }
    }

    public bool IsSilent => _peak == 0;

    public void Write(ReadOnlySpan2D<float> audio)
    {
        bool wasOver = _peak > 1;
        for (int channel = 0; channel < audio.Height; channel++)
            _peak = float.MaxNumber(_peak, Math.Abs(TensorPrimitives.MaxMagnitudeNumber(audio.GetRowSpan(channel))));

        if (_limiter is null)
        {
            _writer.Write(audio);
            return;
        }

        // A sound that fits keeps every bit. The level drops at the very frame of the first over, whatever the blocks.
        int firstOver = !wasOver && _peak > 1 ? FirstOver(audio) : 0;
        Limit(_limiter, audio, 0, firstOver);
        _limiter.Level = _peak > 1 ? LimitedLevel : 1;
        Limit(_limiter, audio, firstOver, audio.Width);
    }

    /// <summary>Puts the file in its place, and tells the user what it holds.</summary>
    public void Complete(Terminal terminal)
    {
        while (_limiter?.Drain(_limited) is > 0 and int frames)
            WriteLimited(frames);
        _writer.Complete();

        bool wasLimited = _limiter is not null && _peak > 1;
        if (wasLimited)
        {
            terminal.Notice(
                $"the sound peaks at {Wording.Level(_peak)}, so the limiter turned it down where it would clip. " +
                "A .wav with --bits 32 keeps it as it is.");
        }

        // The sound itself may be on standard output.
        if (!_path.StartsWith("/dev/", StringComparison.Ordinal))
            terminal.Print($"Wrote {_path}: {_writer.Duration.TotalSeconds:0.00} s, {PeakInWords(wasLimited)}.");
    }

    public void Dispose() => _writer.Dispose();

    private string PeakInWords(bool wasLimited) => (IsSilent ? "" : "peak ") + Wording.Level(wasLimited ? LimitedLevel : _peak);

    private static int FirstOver(ReadOnlySpan2D<float> audio)
    {
        for (int frame = 0; frame < audio.Width; frame++)
        {
            for (int channel = 0; channel < audio.Height; channel++)
            {
                if (Math.Abs(audio[channel, frame]) > 1)
                    return frame;
            }
        }

        return audio.Width;
    }

    private void Limit(Limiter limiter, ReadOnlySpan2D<float> audio, int start, int end)
    {
        for (; start < end; start += StepFrames)
        {
            if (!limiter.Enqueue(audio.Slice(0, start, audio.Height, Math.Min(StepFrames, end - start))))
                throw new InvalidOperationException("The limiter was emptied, and still has no room.");
            while (limiter.Dequeue(_limited) is > 0 and int frames)
                WriteLimited(frames);
        }
    }

    private void WriteLimited(int frames) => _writer.Write(_limited.AsSpan2D(0, 0, _writer.Channels, frames));
}
