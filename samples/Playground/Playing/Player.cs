using System.Numerics.Tensors;
using Anukari.Devices;
using Anukari.Dsp;
using Anukari.Physics;
using CommunityToolkit.HighPerformance;

namespace Playground;

/// <summary>The synthesizer on its way to the sound card, through a meter and a limiter.</summary>
internal sealed class Player : IAudioSource, IDisposable
{
    public const double BreakerDb = 6;

    private const int Rate = 48000;

    private readonly Limiter _limiter = new(channels: 2, Rate) { Level = 0.9f, AttackFrames = 64, HoldFrames = 2400 };
    private readonly float[] _peaks = new float[2];
    private readonly float[,] _unheard = new float[2, Rate / 10];
    private volatile Synthesizer? _input;
    private AudioOutput? _output;
    private int _lineage = -1;

    public int Channels => 2;

    public int SampleRate => Rate;

    public Synthesizer Synthesizer { get; } = new(PresetSource.Blank, Rate, new() { CircuitBreakerDb = BreakerDb });

    /// <summary>What the keys play. For an effect, that is the instrument that its demo names as its input.</summary>
    public Synthesizer Played => _input ?? Synthesizer;

    public string DeviceName => _output?.Device?.Name ?? "No sound card";

    public AudioOutput? TryPlayOnSoundCard()
    {
        try
        {
            return _output = AudioOutput.Play(this);
        }
        catch (DeviceException error)
        {
            Console.Error.WriteLine($"The playground will be silent. {error.Message}");
            return null;
        }
    }

    /// <summary>Compiles and plays a preset, and returns where its bodies rest. It may be slow.</summary>
    public Vector3D[] Load(Revision revision)
    {
        Preset preset = revision.Preset;
        if (revision.Lineage == _lineage)
        {
            Synthesizer.EditPreset(preset);
        }
        else
        {
            Synthesizer.ChangePreset(preset);
            Synthesizer? old = _input;
            _input = FactoryPresets.Names.Contains(preset.Demo.Input) ? new(FactoryPresets.Load(preset.Demo.Input), Rate) : null;
            old?.Dispose();
            _lineage = revision.Lineage;
        }

        var rest = new Vector3D[Synthesizer.ReadPositions([])];
        Synthesizer.ReadPositions(rest, magnification: 0);
        return rest;
    }

    /// <summary>Without a sound card the picture keeps time, so that everything still moves.</summary>
    public void Advance(float seconds)
    {
        if (_output is null)
            Render(_unheard.AsSpan2D(0, 0, 2, Math.Min((int)(seconds * Rate), _unheard.GetLength(1))));
    }

    /// <summary>The highest sample of a channel since the last call, before the limiter.</summary>
    public float TakePeak(int channel) => Interlocked.Exchange(ref _peaks[channel], 0);

    public void Render(Span2D<float> output)
    {
        if (output.Width == 0)
            return;
        Synthesizer? input = _input;
        input?.Render(output);
        Synthesizer.Process(input is null ? default : output, output);
        for (int channel = 0; channel < Channels; channel++)
        {
            float peak = Math.Abs(TensorPrimitives.MaxMagnitude<float>(output.GetRowSpan(channel)));
            _peaks[channel] = Math.Max(_peaks[channel], peak);
        }

        _limiter.Process(output);
    }

    public void Dispose()
    {
        Synthesizer.Dispose();
        _input?.Dispose();
    }
}
