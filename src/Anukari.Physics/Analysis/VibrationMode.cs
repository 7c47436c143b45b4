namespace Anukari.Physics;

/// <summary>A way in which a network rings, in model time. Immutable, so any thread may use it.</summary>
/// <param name="FrequencyHz">Its frequency, for small motions.</param>
/// <param name="DecaySeconds">The time in which it falls 60 dB; infinite where nothing damps it.</param>
/// <param name="LevelDb">How loud it starts at the microphones, against the loudest mode.</param>
public readonly record struct VibrationMode(double FrequencyHz, double DecaySeconds, double LevelDb);
