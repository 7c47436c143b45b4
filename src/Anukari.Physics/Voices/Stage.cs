namespace Anukari.Physics;

/// <summary>What a synthesizer keeps from one preset to the next.</summary>
internal sealed class Stage(int sampleRate, SynthesizerOptions options) : IDisposable
{
    public SynthesizerOptions Options { get; } = options;

    public Clock Clock { get; } = new(sampleRate);

    public MidiState Midi { get; } = new();

    public Solver Solver { get; } = Platform.SolverFor(options.Kernel);

    public SubstepLadder Ladder { get; } = new(options.MaxSubsteps);

    public WorkerPool? Workers { get; } = options.Threads > 1 ? new WorkerPool(options.Threads) : null;

    public Counters Counters { get; } = new();

    public void Dispose() => Workers?.Dispose();
}

/// <summary>Written by the audio thread and read by any.</summary>
internal sealed class Counters
{
    public volatile int ActiveVoices;
    public volatile int Explosions;
    public volatile int StolenVoices;
    public volatile int UnplayableNotes;
    public volatile float Load;
}
