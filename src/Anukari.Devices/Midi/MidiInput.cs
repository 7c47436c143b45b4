using System.Diagnostics;
using Anukari.Dsp;

namespace Anukari.Devices;

/// <summary>Sends the channel messages that arrive at a MIDI port to a receiver, such as a synthesizer, until disposed.</summary>
public sealed class MidiInput : IDisposable
{
    private readonly Subscribers<EventHandler<ErrorEventArgs>> _failed = new();
    private readonly HeldKeys _held = new();
    private readonly IMidiReceiver _receiver;
    private MidiClient[] _clients = [];

    private MidiInput(string name, IMidiReceiver receiver) =>
        (Name, _receiver) = (name, receiver ?? throw new ArgumentNullException(nameof(receiver)));

    /// <summary>
    /// Reports an exception in the receiver, which costs one message. Raised through the <see cref="SynchronizationContext"/>
    /// that was current on subscribing, or else on a background thread. Any thread may subscribe.
    /// </summary>
    public event EventHandler<ErrorEventArgs>? Failed
    {
        add => _failed.Add(value);
        remove => _failed.Remove(value);
    }

    /// <summary>Whether the RtMidi library, which MIDI ports need, is installed. Any thread but the audio thread.</summary>
    public static bool IsAvailable => RtMidi.IsInstalled;

    /// <summary>The port's full name. Any thread.</summary>
    public string Name { get; }

    /// <summary>The names of the ports that can be opened now. Any thread but the audio thread.</summary>
    /// <exception cref="DeviceException">RtMidi is not installed; the message says how to get it.</exception>
    public static IReadOnlyList<string> ListPorts() => WithClients(clients => Ports(clients).ConvertAll(port => port.Name));

    /// <summary>Starts listening to a keyboard or another program. Any thread but the audio thread.</summary>
    /// <param name="name">A port's name, or a part of it that fits no other.</param>
    /// <param name="receiver">What is played. It is called on the MIDI system's thread.</param>
    /// <exception cref="DeviceException">RtMidi is not installed, or the port is not there or cannot be opened.</exception>
    public static MidiInput Open(string name, IMidiReceiver receiver) => WithClients(clients =>
    {
        ArgumentNullException.ThrowIfNull(name);
        List<Port> ports = Ports(clients);
        Port port = ports[Names.Choose(ports.ConvertAll(port => port.Name), name, "MIDI port")];
        return new MidiInput(port.Name, receiver).Listen([port.Client], port.Number, ownName: "input", clients);
    });

    /// <summary>Makes a port that other programs can send to. Not on Windows. Any thread but the audio thread.</summary>
    /// <param name="name">What they see it as.</param>
    /// <param name="receiver">What is played. It is called on the MIDI system's thread.</param>
    /// <exception cref="DeviceException">RtMidi is not installed, or no MIDI system can make a port.</exception>
    public static MidiInput Create(string name, IMidiReceiver receiver) => WithClients(clients =>
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return clients.Count == 0 || OperatingSystem.IsWindows()
            ? throw new DeviceException($"The MIDI port '{name}' cannot be made: that takes ALSA, JACK or macOS.")
            : new MidiInput(name, receiver).Listen([.. clients], port: null, name, clients);
    });

    /// <summary>Closes the port, and lets go of the keys and pedals that are still down. Any thread but a callback's.</summary>
    public void Dispose()
    {
        DeviceThread.Refuse();
        MidiClient[] clients = Interlocked.Exchange(ref _clients, []);
        if (clients.Length == 0)
            return;
        Array.ForEach(clients, client => client.Dispose());
        foreach (MidiMessage release in _held.Releases)
            Receive(release);
    }

    /// <summary>Lends a client for each MIDI system, and closes those that are still in the list afterwards.</summary>
    private static T WithClients<T>(Func<List<MidiClient>, T> use)
    {
        List<MidiClient> clients = IsAvailable ? MidiClient.ConnectAll() : throw new DeviceException(RtMidi.HowToInstall);
        try
        {
            return use(clients);
        }
        finally
        {
            clients.ForEach(client => client.Dispose());
        }
    }

    private static List<Port> Ports(List<MidiClient> clients)
    {
        List<Port> ports = [];
        foreach (MidiClient client in clients)
        {
            List<string> names = client.ListPorts();
            for (int number = 0; number < names.Count; number++)
                ports.Add(new Port(Names.Unique(names[number], ports.Select(port => port.Name)), client, number));
        }
        return ports;
    }

    private MidiInput Listen(MidiClient[] clients, int? port, string ownName, List<MidiClient> lent)
    {
        if (!clients.All(client => client.TryOpen(port, ownName, Receive)))
            throw new DeviceException($"The MIDI port '{Name}' cannot be opened. Another program may be using it.");
        _clients = clients;
        lent.RemoveAll(clients.Contains);
        return this;
    }

    private void Receive(MidiMessage message)
    {
        _held.Note(message);
        try
        {
            _receiver.Send(message);
        }
        catch (Exception failure)
        {
            ThreadPool.QueueUserWorkItem(Announce, failure, preferLocal: false);
        }
    }

    private void Announce(Exception failure)
    {
        Trace.TraceError($"The receiver of the MIDI port '{Name}' failed: {failure}");
        _failed.Raise(handler => handler(this, new ErrorEventArgs(failure)));
    }

    private sealed record Port(string Name, MidiClient Client, int Number);
}
