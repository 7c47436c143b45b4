namespace Anukari.Physics;

/// <summary>
/// How a <see cref="Synthesizer"/> is doing. The counts run from its construction. Immutable, so any thread may use it.
/// </summary>
public readonly record struct SynthesizerStatistics
{
    /// <summary>The voices that were being simulated at the end of the last block, fading ones included.</summary>
    public int ActiveVoices { get; internal init; }

    /// <summary>The voices that moved too fast and were returned to rest.</summary>
    public long Explosions { get; internal init; }

    /// <summary>The notes that were ended to make room for newer ones.</summary>
    public long StolenVoices { get; internal init; }

    /// <summary>The notes and strikes that needed more than <see cref="SynthesizerOptions.MaxSubsteps"/>.</summary>
    public long UnplayableNotes { get; internal init; }

    /// <summary>The calls that were refused because too many were already waiting.</summary>
    public long DroppedEvents { get; internal init; }

    /// <summary>The time spent rendering over the time rendered, lately. At 1 it only just keeps up.</summary>
    public double Load { get; internal init; }
}
