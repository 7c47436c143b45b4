using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Anukari.Dsp;

namespace Anukari.Devices;

/// <summary>A connection to one of the computer's MIDI systems, through which one port can be opened.</summary>
internal sealed unsafe class MidiClient : IDisposable
{
    private const string Name = "Anukari";

    private RtMidi.Client* _client;
    private GCHandle _receive;

    private MidiClient(RtMidi.Api api) => _client = RtMidi.Create(api, Name, queueLength: 1);

    /// <summary>A client for each system that is running. Linux may have both ALSA and JACK.</summary>
    public static List<MidiClient> ConnectAll()
    {
        const int Capacity = 16;
        RtMidi.Api* apis = stackalloc RtMidi.Api[Capacity];
        List<MidiClient> clients = [];
        foreach (RtMidi.Api api in new Span<RtMidi.Api>(apis, Math.Max(RtMidi.GetCompiledApis(apis, Capacity), 0)))
        {
            if (!IsRunning(api))
                continue;
            var client = new MidiClient(api);
            if (client._client->Ok != 0)
                clients.Add(client);
            else
                client.Dispose();
        }
        return clients;
    }

    public List<string> ListPorts()
    {
        const int Capacity = 1024;
        byte* name = stackalloc byte[Capacity];
        List<string> names = [];
        for (int port = 0, count = RtMidi.GetPortCount(_client); port < count; port++)
        {
            int capacity = Capacity;
            names.Add(RtMidi.GetPortName(_client, port, name, &capacity) > 0 ? Marshal.PtrToStringUTF8((nint)name)! : "");
        }
        return names;
    }

    /// <summary>Opens a port by its number, or with null makes one. <paramref name="receive"/> must not throw.</summary>
    public bool TryOpen(int? port, string ownName, Action<MidiMessage> receive)
    {
        _receive = GCHandle.Alloc(receive);
        RtMidi.SetCallback(_client, &OnMessage, GCHandle.ToIntPtr(_receive));
        if (port is int number)
            RtMidi.OpenPort(_client, number, ownName);
        else
            RtMidi.OpenVirtualPort(_client, ownName);
        return _client->Ok != 0;
    }

    /// <summary>Waits for a message that is under way.</summary>
    public void Dispose()
    {
        if (_client is null)
            return;

        // Freeing alone would let go of the callback's state while the port can still deliver.
        if (_receive.IsAllocated)
            RtMidi.ClosePort(_client);
        RtMidi.Free(_client);
        _client = null;
        if (_receive.IsAllocated)
            _receive.Free();
    }

    /// <summary>Asked first, because RtMidi complains on standard error about a system that is not there.</summary>
    private static bool IsRunning(RtMidi.Api api) => api switch
    {
        RtMidi.Api.Alsa => File.Exists("/dev/snd/seq"),
        RtMidi.Api.Jack => Jack.IsRunning(),
        _ => api != RtMidi.Api.Dummy,
    };

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnMessage(double secondsSinceLast, byte* bytes, nuint length, nint receive)
    {
        DeviceThread.Mark();
        if (length is 2 or 3 && bytes[0] is >= (byte)MidiCommand.NoteOff and < (byte)MidiCommand.System)
        {
            var message = new MidiMessage(bytes[0], (byte)(bytes[1] & 0x7F), (byte)(length == 3 ? bytes[2] & 0x7F : 0));
            ((Action<MidiMessage>)GCHandle.FromIntPtr(receive).Target!)(message);
        }
    }
}
