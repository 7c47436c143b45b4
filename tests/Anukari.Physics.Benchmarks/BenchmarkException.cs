namespace Anukari.Physics.Benchmarks;

/// <summary>What was measured is not what was meant, so its figure would mislead.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
