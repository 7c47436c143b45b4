using System.CommandLine;
using Anukari.Audio;

namespace Anukari.Cli;

/// <summary><c>anukari inspect</c>: what a sound, a MIDI file or a preset holds.</summary>
internal sealed class InspectCommand : Command
{
    private readonly Argument<string> _file = Flags.PathArgument("FILE", "A sound file, a MIDI file or a preset.");
    private readonly Option<bool> _json = Flags.Json();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Describe a sound file, a MIDI file or a preset.")
    {
        Add(_file);
        Add(_json);
        SetAction(parsed => Inspect(parsed.GetRequiredValue(_file), terminal).Print(terminal, parsed.GetValue(_json)));
    }

    private static Report Inspect(string file, Terminal terminal) => KindOf(file) switch
    {
        MediaKind.Sound => SoundReport.Of(file, terminal),
        MediaKind.Midi => MidiReport.Of(file),
        _ => PresetReport.Of(file, terminal),
    };

    // Where the content says nothing, the extension picks the reader whose refusal will make sense.
    private static MediaKind KindOf(string file)
    {
        if (PresetArgument.IsFactoryName(file))
            return MediaKind.Unknown;
        MediaKind kind = MediaFile.Identify(file);
        if (kind != MediaKind.Unknown || PresetArgument.HasExtension(file) || StartsLikeJson(file))
            return kind;
        return Path.GetExtension(file).ToUpperInvariant() is ".MID" or ".MIDI" or ".KAR" or ".RMI"
            ? MediaKind.Midi
            : MediaKind.Sound;
    }

    private static bool StartsLikeJson(string file)
    {
        using var text = new StreamReader(file);
        Span<char> start = stackalloc char[256];
        return start[..text.ReadBlock(start)].TrimStart() is ['{' or '/', ..];
    }
}
