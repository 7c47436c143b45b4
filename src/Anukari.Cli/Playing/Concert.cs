using System.Collections.Concurrent;
using System.Diagnostics;
using Anukari.Devices;

namespace Anukari.Cli;

/// <summary>What the main thread does while a sound card plays: it takes keys, draws the meter and waits for the end.</summary>
internal sealed class Concert
{
    private const int TickMilliseconds = 30;

    private readonly Playout _playout;
    private readonly AudioOutput _output;
    private readonly Terminal _terminal;
    private readonly LevelMeter _meter;
    private volatile Exception? _failure;

    /// <summary>Made before the output starts, so that no failure goes unseen.</summary>
    public Concert(Playout playout, AudioOutput output, Terminal terminal)
    {
        (_playout, _output, _terminal, _meter) = (playout, output, terminal, new LevelMeter(terminal));
        output.Failed += (_, error) => _failure ??= error.GetException();
    }

    /// <param name="piano">What the computer's keys play, if anything.</param>
    /// <param name="staysLive">Whether notes can still come when the keys have run out.</param>
    public void Run(KeyboardPiano? piano, bool staysLive)
    {
        try
        {
            Attend(piano, staysLive);
        }
        finally
        {
            _meter.Erase();
            Finish();
        }

        if (_output.Underruns is > 0 and long count)
            _terminal.Warn($"the sound dropped out {Wording.Count(count, "time")}. Try a longer --buffer or more --threads.");
    }

    private void Attend(KeyboardPiano? piano, bool staysLive)
    {
        BlockingCollection<char>? keys = piano is null ? null : KeyReader.Start();
        string? device = _output.Device?.Name;
        var clock = Stopwatch.StartNew();
        while (!_playout.HasEnded && !_terminal.Cancellation.IsCancellationRequested)
        {
            _meter.Draw(_playout.TakePeak(), _playout.Elapsed, piano?.Status);
            if (_failure is { } failure)
                throw failure is DeviceException ? new CommandException($"the sound card '{device}' has gone.") : failure;
            if (_output.Device?.Name is { } name && name != device)
            {
                _meter.Erase();
                _terminal.Notice($"now playing on {device = name}.");
            }

            if (keys is null || keys.IsCompleted)
                Thread.Sleep(TickMilliseconds);
            else if (keys.TryTake(out char key, TickMilliseconds) && !piano!.Press(key, clock.Elapsed))
                return;
            if (piano?.LetGo(clock.Elapsed) == true && keys!.IsCompleted)
                _playout.IsLive = staysLive;
        }
    }

    /// <summary>Lets the fade, the reserve and the card's own buffers play out, so that the end does not click.</summary>
    private void Finish()
    {
        _playout.FadeOut();
        double bufferSeconds = (double)_output.DeviceBufferFrames / _output.DeviceFormat?.SampleRate ?? 0;
        Thread.Sleep(TimeSpan.FromSeconds(0.05 + _output.RenderAheadSeconds + 4 * bufferSeconds));
        _output.Stop();
    }
}
