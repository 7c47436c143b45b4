// Mixes a synthesizer with one of NAudio's own sources, and writes mix.wav. Any NAudio output can play the mixer instead.
using Anukari.Physics;
using Anukari.Presets;
using NAudio.Wave;
using NAudio.Wave.SampleProviders;

using var synth = new Synthesizer(FactoryPresets.Load("marimba"), sampleRate: 48000);
int[] tune = [69, 73, 76, 81];
for (int beat = 0; beat < tune.Length; beat++)
    synth.NoteOn(tune[beat], frame: beat * synth.SampleRate / 2);

var drone = new SignalGenerator(synth.SampleRate, synth.Channels) { Frequency = 110, Gain = 0.05 };
var mixer = new MixingSampleProvider([new SynthesizerSampleProvider(synth), drone]);
WaveFileWriter.CreateWaveFile16("mix.wav", mixer.Take(TimeSpan.FromSeconds(3)));

internal sealed class SynthesizerSampleProvider(Synthesizer synth) : ISampleProvider
{
    public WaveFormat WaveFormat { get; } = WaveFormat.CreateIeeeFloatWaveFormat(synth.SampleRate, synth.Channels);

    // A mixer drops a source that gives less than was asked for, so a silent synthesizer gives zeros.
    public int Read(Span<float> buffer)
    {
        synth.RenderInterleaved(buffer);
        return buffer.Length;
    }
}
