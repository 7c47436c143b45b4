// Plays a rising chord on the sound card. Usage: FirstSound [FACTORY-PRESET]
using Anukari.Devices;
using Anukari.Physics;
using Anukari.Presets;

try
{
    using var synth = new Synthesizer(FactoryPresets.Load(args is [string name] ? name : "marimba"), sampleRate: 48000);
    using var output = AudioOutput.Play(synth);
    foreach (int note in (int[])[60, 64, 67, 72])
    {
        synth.NoteOn(note, velocity: 0.8f);
        Thread.Sleep(300);
        synth.NoteOff(note);
    }

    Thread.Sleep(1500);
    return 0;
}
catch (Exception error) when (error is DeviceException or PresetException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
