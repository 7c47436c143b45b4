#nullable enable
using System;
using System.Runtime.InteropServices;
using Anukari.Physics;
using Anukari.Presets;
using Godot;

namespace Anukari.Samples;

/// <summary>An instrument as a node. Its methods can be called from GDScript too.</summary>
[GlobalClass]
public partial class AnukariPlayer : AudioStreamPlayer
{
    private readonly Vector2[] _block = new Vector2[256];
    private AudioStreamGeneratorPlayback? _playback;

    /// <summary>A factory preset's name, or the path of a preset such as <c>res://bell.json</c>.</summary>
    [Export]
    public string Instrument { get; set; } = "marimba";

    /// <summary>How much sound is kept ready. It must outlast the game's slowest frame, and every note is this late.</summary>
    [Export(PropertyHint.Range, "0.02,0.5,0.01,suffix:s")]
    public float BufferSeconds { get; set; } = 0.06f;

    /// <summary>For everything else, from C#. Null outside the scene tree.</summary>
    public Synthesizer? Synthesizer { get; private set; }

    public void NoteOn(float note, float velocity) => Synthesizer?.NoteOn(note, velocity);

    public void NoteOff(float note) => Synthesizer?.NoteOff(note);

    public void Strike(string body, float impulse, Vector3 direction) =>
        Synthesizer?.Strike(body, impulse, new Vector3D(direction.X, direction.Y, direction.Z));

    public override void _EnterTree()
    {
        // An exported game keeps res:// in an archive, which only Godot can read.
        Preset preset = Godot.FileAccess.FileExists(Instrument)
            ? Preset.Parse(Godot.FileAccess.GetFileAsString(Instrument))
            : FactoryPresets.Load(Instrument);
        Synthesizer = new Synthesizer(preset, (int)AudioServer.GetMixRate());
        Stream = new AudioStreamGenerator { MixRate = Synthesizer.SampleRate, BufferLength = BufferSeconds };

        // The buffer exists only after Play. The lock keeps the mixer away until it is full, so the sound starts without a gap.
        AudioServer.Lock();
        try
        {
            Play();
            _playback = (AudioStreamGeneratorPlayback)GetStreamPlayback();
            Fill();
        }
        finally
        {
            AudioServer.Unlock();
        }
    }

    public override void _Process(double delta) => Fill();

    public override void _ExitTree()
    {
        Stop();
        Synthesizer?.Dispose();
        (Synthesizer, _playback) = (null, null);
    }

    private void Fill()
    {
        if (Synthesizer is null || _playback is null)
            return;
        for (int room = _playback.GetFramesAvailable(); room >= _block.Length; room -= _block.Length)
        {
            // A Vector2 is a left and a right sample.
            Synthesizer.RenderInterleaved(MemoryMarshal.Cast<Vector2, float>(_block.AsSpan()));
            _playback.PushBuffer(_block);
        }
    }
}
