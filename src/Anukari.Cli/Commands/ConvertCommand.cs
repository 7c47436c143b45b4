using System.CommandLine;
using Anukari.Audio;
using CommunityToolkit.HighPerformance;

namespace Anukari.Cli;

/// <summary><c>anukari convert</c>: a sound to another format, rate or channel count, or a preset to JSON.</summary>
internal sealed class ConvertCommand : Command
{
    private readonly Argument<string> _input = Flags.PathArgument("IN", "A sound file, an .ank file or any other preset.");
    private readonly Argument<string> _output = Flags.PathArgument("OUT", $"{SoundOutput.Extensions}; .json for a preset.");
    private readonly Option<int?> _rate = Flags.Rate("The sample rate. Default: that of IN.");
    private readonly Option<int?> _channels = Flags.Channels("The channels to mix to. Default: those of IN.");
    private readonly Option<SampleEncoding?> _bits = Flags.Bits("Default: what keeps all of IN.");

    public ConvertCommand(Terminal terminal)
        : base("convert", "Convert a sound file, or turn a preset of the Anukari plugin into JSON.")
    {
        Add(_input);
        Add(_output);
        Add(_rate);
        Add(_channels);
        Add(_bits);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        (string input, string output) = (parsed.GetRequiredValue(_input), parsed.GetRequiredValue(_output));
        if (!PresetArgument.HasExtension(output) && !PresetArgument.HasExtension(input))
        {
            ConvertSound(input, output, parsed, terminal);
            return;
        }

        if (new Option[] { _rate, _channels, _bits }.FirstOrDefault(flag => parsed.GetResult(flag) is not null) is { } misplaced)
            throw new CommandException($"{misplaced.Name} is for sounds, and {input} is being converted as a preset.");
        PresetArgument.Save(PresetArgument.Load(input, terminal), output, terminal);
    }

    private void ConvertSound(string input, string path, ParseResult parsed, Terminal terminal)
    {
        // Resampling can raise peaks, so it comes before the output's limiter.
        using SoundFileReader reader = SoundFileReader.Open(input, new() { SampleRate = parsed.GetValue(_rate) });
        var mixer = new ChannelMixer(reader.Channels, parsed.GetValue(_channels) ?? reader.Channels);
        SampleEncoding encoding = parsed.GetValue(_bits) ?? EncodingToKeep(reader.Encoding, path);
        using var output = new SoundOutput(path, mixer.Channels, reader.SampleRate, encoding);
        float[,] block = new float[reader.Channels, ChannelMixer.MaxFrames];

        bool Step()
        {
            int frames = reader.Read(block);
            if (frames > 0)
                output.Write(mixer.Mix(block.AsSpan2D(0, 0, reader.Channels, frames)));
            return frames > 0;
        }

        ProgressBar.Run(terminal, $"Converting {input}", Step, () => (double)reader.Position / reader.Frames);

        // Windows cannot replace a file that is open, and IN may be OUT.
        reader.Dispose();
        output.Complete(terminal);
    }

    private static SampleEncoding EncodingToKeep(SampleEncoding? source, string path) => source switch
    {
        SampleEncoding.Pcm8 or SampleEncoding.Pcm16 or SampleEncoding.MuLaw or SampleEncoding.ALaw => SampleEncoding.Pcm16,
        { } wide when !path.EndsWith(".flac", StringComparison.OrdinalIgnoreCase) => wide,
        _ => SampleEncoding.Pcm24,
    };
}
