using System.CommandLine;
using System.Text.Json.Nodes;
using Anukari.Devices;

namespace Anukari.Cli;

/// <summary><c>anukari devices</c>: the sound cards and MIDI ports, by the names that <c>play</c> takes.</summary>
internal sealed class DevicesCommand : Command
{
    private readonly Option<bool> _json = Flags.Json();

    public DevicesCommand(Terminal terminal)
        : base("devices", "List the sound cards and MIDI ports.")
    {
        Add(_json);
        SetAction(parsed => Run(parsed.GetValue(_json), terminal));
    }

    private static void Run(bool asJson, Terminal terminal)
    {
        IReadOnlyList<AudioDevice> outputs = terminal.Await(AudioDevice.ListOutputs), inputs = AudioDevice.ListInputs();
        IReadOnlyList<string> ports = ListPorts(terminal);
        if (asJson)
        {
            terminal.PrintJson(json => new JsonObject
            {
                ["outputs"] = new JsonArray([.. outputs.Select(ToJson)]),
                ["inputs"] = new JsonArray([.. inputs.Select(ToJson)]),
                ["midiPorts"] = new JsonArray([.. ports.Select(port => JsonValue.Create(port))]),
            }.WriteTo(json));
            return;
        }

        Print("Outputs", outputs.Select(Describe), terminal);
        Print("Inputs", inputs.Select(Describe), terminal);
        Print("MIDI ports", ports, terminal);
    }

    private static IReadOnlyList<string> ListPorts(Terminal terminal)
    {
        try
        {
            return terminal.Await(MidiInput.ListPorts);
        }
        catch (DeviceException missing)
        {
            terminal.Notice(missing.Message);
            return [];
        }
    }

    private static void Print(string heading, IEnumerable<string> lines, Terminal terminal)
    {
        terminal.Print(heading);
        foreach (string line in lines.DefaultIfEmpty("none"))
            terminal.Print($"  {line}");
    }

    private static string Describe(AudioDevice device) =>
        $"{device.Name}  ({Wording.Count(device.Format.Channels, "channel")}, {device.Format.SampleRate} Hz"
        + $"{(device.IsDefault ? ", default" : "")})";

    private static JsonObject ToJson(AudioDevice device) => new()
    {
        ["name"] = device.Name,
        ["default"] = device.IsDefault,
        ["channels"] = device.Format.Channels,
        ["sampleRate"] = device.Format.SampleRate,
    };
}
