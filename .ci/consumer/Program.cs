// A stranger's program that uses all five packages. Usage: consumer EXPECTED-RUNTIME
using System.Runtime.CompilerServices;
using Anukari.Audio;
using Anukari.Devices;
using Anukari.Dsp;
using Anukari.Physics;
using Anukari.Presets;

const int Rate = 48_000;
string runtime = RuntimeFeature.IsDynamicCodeCompiled ? $"net{Environment.Version.Major}" : "aot";
Require(runtime == args[0], $"this is {runtime}");

FactoryPresets.Load("marimba").Save("marimba.json");
Preset preset = Preset.Load("marimba.json");
Require(preset == FactoryPresets.Load("marimba"), "the preset changed in its file");

using var synth = new Synthesizer(preset, Rate);
float[,] audio = new float[2, Rate];
synth.NoteOn(69, velocity: 0.8f);
synth.Render(audio);
new Limiter(channels: 2, Rate).Process(audio);

using (var writer = SoundFileWriter.Create("a4.wav", channels: 2, Rate, new() { Overwrite = true }))
{
    writer.Write(audio);
    writer.Complete();
}

using var reader = SoundFileReader.Open("a4.wav");
float[,] heard = new float[2, Rate];
Require(reader.Read(heard) == Rate, "the file is short");

// Half a second, once the overtones have died away.
int hertz = 2 * Enumerable.Range(Rate / 2, Rate / 2).Count(frame => heard[0, frame - 1] < 0 && heard[0, frame] >= 0);
Require(Math.Abs(hertz - 440) <= 2, $"A4 is {hertz} Hz");

using (AudioOutput.Play(synth))
    Require(SpinWait.SpinUntil(() => synth.Frame > Rate * 1.2, TimeSpan.FromSeconds(20)), "the sound card asks for nothing");

Console.WriteLine($"{runtime}: A4 is {hertz} Hz on the {synth.Kernel} kernel, and the sound card plays.");

static void Require(bool holds, string otherwise)
{
    if (!holds)
        throw new InvalidOperationException(otherwise);
}
