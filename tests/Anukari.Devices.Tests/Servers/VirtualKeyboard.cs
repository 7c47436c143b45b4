using System.Diagnostics;

namespace Anukari.Testing;

/// <summary>
/// JACK's own sequencer, as a MIDI port that plays one note twice a second with velocity 64 until it is disposed.
/// </summary>
internal sealed class VirtualKeyboard : IDisposable
{
    private readonly Process _sequencer;

    public VirtualKeyboard(int note)
    {
        _sequencer = SoundServers.Start("jack_midiseq", Name, "24000", "0", $"{note}", "20000");
        SoundServers.WaitUntil(() => SoundServers.Run("jack_lsp").Contains(Port));
    }

    public string Name { get; } = SoundServers.UniqueName();

    public string Port => $"{Name}:out";

    /// <summary>Asks it to leave: a client that is killed holds the server up for all the others.</summary>
    public void Dispose()
    {
        SoundServers.Run("sh", "-c", $"kill {_sequencer.Id}");
        _sequencer.WaitForExit(SoundServers.Patience);
        SoundServers.End(_sequencer);
    }
}
