namespace Anukari.Cli;

/// <summary>A line on standard error, redrawn in place, that shows the time and the peak level. Only on a screen.</summary>
internal sealed class LevelMeter(Terminal terminal)
{
    private const int Cells = 30;
    private const double RangeDb = 60;
    private const double FallDbPerSecond = 30;

    private double _db = -RangeDb;
    private TimeSpan _drawnAt;
    private int _length;

    /// <param name="peak">The greatest magnitude since the last drawing.</param>
    /// <param name="elapsed">How long the sound has played.</param>
    /// <param name="status">A few words to show after the level.</param>
    public void Draw(float peak, TimeSpan elapsed, string? status)
    {
        if (!terminal.IsInteractive)
            return;
        _db = Math.Max(20 * Math.Log10(peak), _db - FallDbPerSecond * (elapsed - _drawnAt).TotalSeconds);
        _drawnAt = elapsed;

        string bar = new string('#', (int)Math.Clamp(Math.Ceiling(Cells * (1 + _db / RangeDb)), 0, Cells)).PadRight(Cells, '.');
        string level = Wording.Level(_db > -RangeDb ? Math.Pow(10, _db / 20) : 0);
        Write($"{(int)elapsed.TotalMinutes}:{elapsed.Seconds:00} [{bar}] {level,10} {(_db > 0 ? "limited" : ""),7} {status}");
    }

    public void Erase()
    {
        if (_length > 0)
            Write("");
    }

    private void Write(string line)
    {
        terminal.ErrorOutput.Write($"{line.PadRight(_length)}\r");
        _length = line.Length;
    }
}
