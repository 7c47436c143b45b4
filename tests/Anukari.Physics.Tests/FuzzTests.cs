using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace Anukari.Physics.Tests;

/// <summary>Alone, because a collection in another thread can show as an allocation in this one.</summary>
[CollectionDefinition(nameof(FuzzTests), DisableParallelization = true)]
[Collection(nameof(FuzzTests))]
public class FuzzTests
{
    /// <summary>Set ANUKARI_FUZZ_CASES for a longer run.</summary>
    [Fact]
    public void Any_valid_preset_plays_safely()
    {
        int cases = int.Parse(Environment.GetEnvironmentVariable("ANUKARI_FUZZ_CASES") ?? "300", CultureInfo.InvariantCulture);
        int[] outcomes = new int[4];
        Prop.ForAll(Gen.Choose(0, int.MaxValue - 10).ToArbitrary(), seed => { outcomes[(int)new FuzzCase(seed).Check()]++; })
            .Check(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(2026, 1221).WithQuietOnSuccess(true));
        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(", ", outcomes.Select((count, outcome) => $"{(Outcome)outcome}: {count}")));
        Assert.InRange(outcomes[(int)Outcome.Sounded], cases / 2, cases);
        Assert.InRange(outcomes[(int)Outcome.Exploded], 0, cases / 10);
    }
}
