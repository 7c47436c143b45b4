namespace Anukari.Cli;

/// <summary>A performance's sound, kept in memory to be drawn.</summary>
/// <param name="Channels">The samples of each, all of one length.</param>
/// <param name="SampleRate">Frames per second.</param>
/// <param name="IsCutShort">Whether there was more than <see cref="MostSeconds"/> of it.</param>
internal sealed record Take(float[][] Channels, int SampleRate, bool IsCutShort = false)
{
    public const int MostSeconds = 60;

    private const int BlockFrames = 4096;

    /// <summary>60 dB below the peak, where a tail no longer shows.</summary>
    private const float Faint = 0.001f;

    public int Frames => Channels[0].Length;

    public double Seconds => (double)Frames / SampleRate;

    /// <param name="performance">Not yet begun.</param>
    /// <param name="frames">The length. Absent: until the sound is faint.</param>
    /// <param name="terminal">For progress and Ctrl-C.</param>
    public static Take Record(Performance performance, long? frames, Terminal terminal)
    {
        int rate = performance.SampleRate, most = MostSeconds * rate;
        List<float>[] heard = [.. Enumerable.Range(0, performance.Channels).Select(_ => new List<float>())];
        var recorder = new Recorder(performance, frames, BlockFrames, audio =>
        {
            for (int channel = 0; channel < audio.Height; channel++)
                heard[channel].AddRange(audio.GetRowSpan(channel));
        });
        ProgressBar.Run(terminal, "Rendering", () => recorder.Step() && heard[0].Count <= most, () => recorder.FractionDone);

        float faint = Faint * heard.Max(samples => samples.Select(Math.Abs).DefaultIfEmpty().Max());
        int length = frames is null && faint > 0 && heard[0].Count <= most
            ? heard.Max(samples => samples.FindLastIndex(sample => Math.Abs(sample) > faint)) + 1
            : heard[0].Count;

        // Even no sound at all gets a millisecond of time axis.
        int least = rate / 1000, kept = Math.Clamp(length, least, most);
        return new([.. heard.Select(samples => samples.Concat(new float[least]).Take(kept).ToArray())], rate, length > most);
    }
}
