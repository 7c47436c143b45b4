using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace Anukari.Physics.Tests;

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
        TestContext.Current.TestOutputHelper!.WriteLine(
            string.Join(", ", outcomes.Select((count, outcome) => $"{(Outcome)outcome}: {count}")));

        // The mutator also removes microphones, turns gains to -200 dB and makes dampers that no step could follow.
        Assert.InRange(outcomes[(int)Outcome.Sounded], cases * 2 / 5, cases);
        Assert.InRange(outcomes[(int)Outcome.Exploded], 0, cases / 10);
    }
}
