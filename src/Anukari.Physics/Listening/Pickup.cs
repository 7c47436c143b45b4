namespace Anukari.Physics;

/// <summary>
/// One signal that is taken from the network: a microphone, or all that several plain ones send to one channel.
/// </summary>
internal sealed class Pickup
{
    /// <summary>The microphone's, or null for several.</summary>
    public string? Id { get; init; }

    public required Touch[] Touches { get; init; }

    /// <summary>The greatest sum of the touches' weights.</summary>
    public required double GreatestWeight { get; init; }

    public Setting GainDb { get; init; } = Setting.Fixed(0);

    public Setting Pan { get; init; } = Setting.Fixed(0);

    /// <summary>Null where it is panned between the first two.</summary>
    public int? Channel { get; init; }

    public bool IsOutput { get; init; } = true;

    public CompressorSettings? Compressor { get; init; }

    /// <summary>The seconds of the delay lines that it feeds, from the least to the greatest.</summary>
    public (double Least, double Greatest)? EchoSeconds { get; init; }

    public double GreatestGain => Decibels.ToGain(GainDb.Greatest + Math.Max(0, Compressor?.MakeupDb.Greatest ?? 0));

    /// <summary>Its gains into its own or the first channel, and into the second.</summary>
    public (double First, double Second) Sends(Blends blends) => Channel is null ? EqualPower(blends[Pan]) : (1, 0);

    /// <summary>Both are sines, so that the far side of a hard pan gets an exact zero.</summary>
    public static (double Left, double Right) EqualPower(double pan) =>
        (Math.Sin((1 - pan) * Math.PI / 4), Math.Sin((1 + pan) * Math.PI / 4));
}

/// <summary>A <see cref="Compression"/>, compiled.</summary>
internal sealed class CompressorSettings(Microphone owner, Compression compression, ModulationPlan plan)
{
    private readonly Setting _thresholdDb = plan.For(owner, "compressor.thresholdDb", compression.ThresholdDb);
    private readonly Setting _ratio = plan.For(owner, "compressor.ratio", compression.Ratio);
    private readonly Setting _attack = plan.For(owner, "compressor.attack", compression.Attack);
    private readonly Setting _release = plan.For(owner, "compressor.release", compression.Release);

    /// <summary>The pickup applies this, and not the compressor, so that it can glide.</summary>
    public Setting MakeupDb { get; } = plan.For(owner, "compressor.makeupDb", compression.MakeupDb);

    public void Apply(Compressor compressor, Blends blends)
    {
        (compressor.ThresholdDb, compressor.Ratio) = (blends[_thresholdDb], blends[_ratio]);
        (compressor.AttackSeconds, compressor.ReleaseSeconds) = (blends[_attack], blends[_release]);
    }
}

/// <summary>The weight with which a microphone hears one body.</summary>
/// <param name="Facing">The way that it faces.</param>
/// <param name="Isotropy">How far it hears motion along all three axes alike.</param>
/// <param name="Directionality">How it favours what lies ahead.</param>
/// <param name="Position">Where it stands, or null if every body is straight ahead.</param>
/// <param name="Body">Where the body rests.</param>
internal sealed record Hearing(
    Axis Facing, Setting Isotropy, Setting Directionality, PointSetting? Position, Vector3D Body) : Coefficient
{
    public override bool IsModulated =>
        Facing.IsModulated || Isotropy.IsModulated || Directionality.IsModulated || Position is { IsModulated: true };

    [MethodImpl(Hot.Loop)]
    public override Vector3D Evaluate(Blends blends, VoiceContext? voice)
    {
        Vector3D facing = Facing.Evaluate(blends, voice), toBody = Position is { } place ? Body - place.Read(blends) : default;
        double isotropy = blends[Isotropy], ahead = toBody.Length > 1e-12 ? facing.Dot(toBody) / toBody.Length : 1;
        Vector3D weight = facing * (1 - isotropy) + new Vector3D(isotropy, isotropy, isotropy);
        return Sample.Flush(weight * (1 - blends[Directionality] * (1 - ahead)));
    }
}
