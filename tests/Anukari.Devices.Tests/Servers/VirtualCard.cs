using System.Diagnostics;
using System.Globalization;

namespace Anukari.Testing;

/// <summary>A sound card that is plugged into the PulseAudio server until it is disposed.</summary>
internal sealed class VirtualCard : IDisposable
{
    private readonly string[] _format;
    private readonly int _channels, _rate;
    private string? _module;
    private Process? _player;

    public VirtualCard(int channels = 2, int rate = 48000)
    {
        (_channels, _rate) = (channels, rate);
        _format = ["format=float32le", $"rate={rate}", $"channels={channels}", $"channel_map={Recorder.Layout(channels)}"];
        PlugIn();
    }

    public string Name { get; } = SoundServers.UniqueName();

    /// <summary>The input that hears what the card plays.</summary>
    public string Monitor => $"Monitor of {Name}";

    public void PlugIn() => _module = SoundServers.Run(
        "pactl",
        ["load-module", "module-null-sink", $"sink_name={Name}", $"sink_properties=device.description={Name}", "norewinds=1", .. _format]);

    public void Unplug()
    {
        if (Interlocked.Exchange(ref _module, null) is { } module)
            SoundServers.Run("pactl", "unload-module", module);
    }

    public Recorder Record() => new(Name, _channels, _rate);

    /// <summary>Has another program play a minute of tones at half of full scale, one in each channel.</summary>
    public void PlayTones(params int[] frequencies)
    {
        string rate = _rate.ToString(CultureInfo.InvariantCulture);
        var start = new ProcessStartInfo(
            "pacat",
            ["--device", Name, "--format=float32le", "--rate", rate, $"--channels={_channels}", "--channel-map", Recorder.Layout(_channels)]);
        start.RedirectStandardInput = true;
        _player = Process.Start(start)!;
        var input = new BinaryWriter(new BufferedStream(_player.StandardInput.BaseStream));
        _ = Task.Factory.StartNew(() => WriteTones(input, frequencies), TaskCreationOptions.LongRunning);
    }

    public void Dispose()
    {
        if (_player is not null)
            SoundServers.End(_player);
        Unplug();
    }

    private void WriteTones(BinaryWriter input, int[] frequencies)
    {
        for (int frame = 0; frame < 60 * _rate; frame++)
        {
            foreach (int frequency in frequencies)
                input.Write((float)(0.5 * Math.Sin(2 * Math.PI * frequency * frame / _rate)));
        }
    }
}
