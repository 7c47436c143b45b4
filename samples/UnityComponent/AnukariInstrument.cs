#nullable enable
using System;
using Anukari.Physics;
using Anukari.Presets;
using UnityEngine;

namespace Anukari.Samples
{
    /// <summary>An instrument that sounds through the AudioSource beside it, and plays a note when its object is hit.</summary>
    [RequireComponent(typeof(AudioSource))]
    public sealed class AnukariInstrument : MonoBehaviour
    {
        [SerializeField, Tooltip("A factory preset's name. Used when there is no preset file.")]
        private string factoryPreset = "marimba";

        [SerializeField, Tooltip("A preset's .json file.")]
        private TextAsset? presetFile = null;

        [SerializeField, Range(0, 127), Tooltip("The note that a collision plays. 60 is middle C.")]
        private int collisionNote = 60;

        [SerializeField, Range(0.1f, 50), Tooltip("The speed of a collision, in m/s, that plays at full velocity.")]
        private float loudestSpeed = 8;

        private readonly float[] _mono = new float[256];
        private volatile Synthesizer? _synthesizer;
        private AudioClip? _ones;

        /// <summary>Takes notes, strikes and edits from any script. Null while the component is disabled.</summary>
        public Synthesizer? Synthesizer => _synthesizer;

        private void OnEnable()
        {
            Preset preset = presetFile != null ? Preset.Parse(presetFile.text) : FactoryPresets.Load(factoryPreset);
            int sampleRate = AudioSettings.outputSampleRate;
            _synthesizer = new Synthesizer(preset, sampleRate, new SynthesizerOptions { Channels = 1 });

            // Filters come after the source's volume, distance and panning. A clip of ones arrives there as those gains.
            float[] ones = new float[1024];
            Array.Fill(ones, 1);
            _ones = AudioClip.Create("Ones", ones.Length, 1, sampleRate, false);
            _ones.SetData(ones, 0);
            AudioSource source = GetComponent<AudioSource>();
            (source.clip, source.loop) = (_ones, true);
            source.Play();
        }

        private void OnDisable()
        {
            GetComponent<AudioSource>().Stop();
            Destroy(_ones);
            _synthesizer?.Dispose();
            _synthesizer = null;
        }

        private void OnCollisionEnter(Collision collision)
        {
            if (_synthesizer is not { } synthesizer)
                return;
            synthesizer.NoteOn(collisionNote, Math.Min(1, collision.relativeVelocity.magnitude / loudestSpeed));
            synthesizer.NoteOff(collisionNote, frame: synthesizer.Frame + synthesizer.SampleRate);
        }

        // Unity calls this on its audio thread.
        private void OnAudioFilterRead(float[] data, int channels)
        {
            if (_synthesizer is not { } synthesizer)
            {
                Array.Clear(data, 0, data.Length);
                return;
            }

            for (int done = 0; done < data.Length;)
            {
                int frames = Math.Min(_mono.Length, (data.Length - done) / channels);
                synthesizer.RenderInterleaved(new Span<float>(_mono, 0, frames));
                for (int sample = 0; sample < frames * channels; sample++)
                    data[done++] *= _mono[sample / channels];
            }
        }
    }
}
