using System.Numerics.Tensors;
using Anukari.Dsp;
using CommunityToolkit.HighPerformance;

namespace Anukari.Cli;

/// <summary>A performance as a sound card gets it: metered, kept within full scale, and faded out at its end.</summary>
/// <param name="performance">Not yet begun.</param>
/// <param name="frames">The length, if one was asked for.</param>
internal sealed class Playout(Performance performance, long? frames) : IAudioSource
{
    private const int FadeFrames = 480;

    private readonly Fader _fader = new(FadeFrames);
    private readonly Limiter _limiter =
        new(performance.Channels, performance.SampleRate) { AttackFrames = 64, HoldFrames = 2400 };

    private long _fadeStart = frames - FadeFrames ?? long.MaxValue;
    private long _lastLiveFrame;
    private float _peak;
    private volatile bool _isLive, _hasEnded;

    public int Channels => performance.Channels;

    public int SampleRate => performance.SampleRate;

    /// <summary>Whether more notes may come, so that silence is not the end.</summary>
    public bool IsLive { get => _isLive; set => _isLive = value; }

    public bool HasEnded => _hasEnded;

    public TimeSpan Elapsed => TimeSpan.FromSeconds((double)performance.Position / SampleRate);

    /// <summary>The greatest magnitude, before limiting, since the last call.</summary>
    public float TakePeak() => Interlocked.Exchange(ref _peak, 0);

    public void FadeOut() => Volatile.Write(ref _fadeStart, 0);

    public void Render(Span2D<float> output)
    {
        // Read before rendering, so that the last live note is heard before the silence is judged.
        bool isLive = _isLive;
        long start = performance.Position;
        performance.Render(output);
        for (int channel = 0; channel < Channels; channel++)
            _peak = Math.Max(_peak, Math.Abs(TensorPrimitives.MaxMagnitude(output.GetRowSpan(channel))));

        if (isLive)
            _lastLiveFrame = performance.Position;
        else if (frames is null && (performance.IsOver || start > _lastLiveFrame + performance.MaxFrames))
            FadeOut();

        int kept = (int)Math.Clamp(Volatile.Read(ref _fadeStart) - start, 0, output.Width);
        if (kept < output.Width)
        {
            _fader.Target = 0;
            _fader.Process(output.Slice(0, kept, Channels, output.Width - kept));
            _hasEnded = _fader.Gain == 0;
        }
        _limiter.Process(output);
    }
}
