// Builds a chime from masses and springs, lists its modes, and writes chime.json and chime.wav.
using Anukari.Audio;
using Anukari.Physics;
using Anukari.Presets;

var up = new Vector3D(0, 1, 0);
string[] chain = ["floor", "low", "middle", "high", "ceiling"];
var chime = new Preset
{
    Name = "Chime",
    Anchors = [new Anchor("floor", default), new Anchor("ceiling", up * 0.4)],
    Bodies = [.. chain[1..^1].Select((id, index) => new Body(id, up * (0.1 * (index + 1)), Mass: 0.01) { Damping = 4 })],
    Springs = [.. chain.Zip(chain[1..], (from, to) => new Spring(from, to, Stiffness: 40_000) { Damping = 0.03 })],
    Exciters = [new Mallet("mallet", ["low"], up, Impulse: 0.004, Duration: 0.0005)],
    Microphones = [new Microphone("mic", ["high"], up)],
};
chime.Save("chime.json");
foreach (VibrationMode mode in new PresetAnalysis(chime).Modes)
    Console.WriteLine($"{mode.FrequencyHz:0.0} Hz rings for {mode.DecaySeconds:0.0} s");

// Whatever the network's own pitch, its lowest mode is put on each note.
using var synth = new Synthesizer(chime, sampleRate: 48000);
int[] tune = [69, 72, 76, 81];
for (int beat = 0; beat < tune.Length; beat++)
    synth.NoteOn(tune[beat], frame: beat * synth.SampleRate / 3);

float[,] sound = new float[synth.Channels, 3 * synth.SampleRate];
synth.Render(sound);
using var file = SoundFileWriter.Create("chime.wav", synth.Channels, synth.SampleRate, new() { Overwrite = true });
file.Write(sound);
file.Complete();
