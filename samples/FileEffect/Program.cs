// Plays a sound file through three strings, which ring in sympathy with it.
using Anukari.Audio;
using Anukari.Physics;
using Anukari.Presets;
using CommunityToolkit.HighPerformance;

if (args is not [string source, string destination])
{
    Console.Error.WriteLine("Usage: FileEffect IN OUT");
    return 2;
}

var up = new Vector3D(0, 1, 0);
int[] pitches = [110, 165, 220];
Shape[] strings = [.. pitches.Select(hz => new StringShape($"string{hz}") { Pitch = hz, Decay = 2 })];
var effect = new Preset
{
    DryWet = 0.5,
    Tuning = new() { Mode = TuningMode.Natural },
    Shapes = [.. strings],
    Exciters = [new AudioInput("input", [.. strings.Select(one => $"{one.Id}@0.2")], up) { GainDb = -6 }],
    Microphones = [.. strings.Select((one, i) => new Microphone($"mic{i}", [$"{one.Id}@0.1"], up) { Pan = 0.7 * (i - 1) })],
};

try
{
    using var reader = SoundFileReader.Open(source);
    using var synth = new Synthesizer(effect, reader.SampleRate);
    using var writer = SoundFileWriter.Create(destination, 2, reader.SampleRate, new() { Encoding = SampleEncoding.Float32 });
    float[,] dry = new float[reader.Channels, 4096], wet = new float[2, 4096];
    for (int frames; (frames = reader.Read(dry)) > 0;)
    {
        synth.Process(dry.AsSpan2D()[.., ..frames], wet.AsSpan2D()[.., ..frames]);
        writer.Write(wet.AsSpan2D()[.., ..frames]);
    }

    // The strings ring on after the input has ended.
    while (!synth.IsAtRest)
    {
        synth.Render(wet);
        writer.Write(wet);
    }

    writer.Complete();
    return 0;
}
catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
