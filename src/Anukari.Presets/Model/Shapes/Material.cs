namespace Anukari.Presets;

/// <summary>What a <see cref="Shape"/> is made of, which suggests its decay and brightness.</summary>
public enum Material
{
    /// <summary>Rings for 900 cycles, with a brightness of 0.75.</summary>
    Steel,

    /// <summary>Rings for 1500 cycles, with a brightness of 0.65.</summary>
    Bronze,

    /// <summary>Rings for 400 cycles, with a brightness of 0.8.</summary>
    Glass,

    /// <summary>Rings for 150 cycles, with a brightness of 0.45.</summary>
    Wood,

    /// <summary>Rings for 500 cycles, with a brightness of 0.55.</summary>
    Nylon,

    /// <summary>Rings for 80 cycles, with a brightness of 0.4.</summary>
    Skin,
}
