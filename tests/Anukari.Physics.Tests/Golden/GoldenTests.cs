namespace Anukari.Physics.Tests;

/// <summary>
/// Holds each feature's sound as it is. After a change that is meant to alter one, write the file anew by running this program
/// with ANUKARI_CHECK=fingerprints and sending its output to Golden/fingerprints.tsv.
/// </summary>
public class GoldenTests
{
    public static TheoryData<string> Names => [.. GoldenCases.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_sounds_as_it_did_on_every_kernel_and_differently_with_its_feature_off(string name)
    {
        Assert.All(Kernels, kernel => Assert.InRange(Fingerprint.Distance(name, isOn: true, kernel), 0, Fingerprint.Tolerance));
        Assert.InRange(Fingerprint.Distance(name, isOn: false, SolverKernel.Auto), 5 * Fingerprint.Tolerance, double.MaxValue);
    }
}
