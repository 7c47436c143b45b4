using Anukari.Dsp;

namespace Anukari.Cli;

/// <summary>A sound that ends, and gives silence after that.</summary>
internal interface IFiniteSource : IAudioSource, IDisposable
{
    /// <summary>The length, without whatever rings on after it.</summary>
    long Frames { get; }

    /// <summary>Whether only silence is left.</summary>
    bool IsOver { get; }
}
