namespace Anukari.Presets;

/// <summary>How a modulator of value m changes a parameter. Sums come before products.</summary>
public enum ModulationMode
{
    /// <summary>Adds depth * m, in the unit of the parameter.</summary>
    Add,

    /// <summary>Multiplies by 1 + depth * m.</summary>
    Multiply,

    /// <summary>Multiplies by 2 to the power of depth * m.</summary>
    Exponential,
}
