using System.Reflection;
using System.Runtime.Versioning;

namespace Anukari.Physics.Tests;

public class BuildTests
{
    /// <summary>CI runs these tests a second time, and says through the variable which build it means them to meet.</summary>
    [Theory]
    [InlineData(typeof(Synthesizer))]
    [InlineData(typeof(Preset))]
    [InlineData(typeof(Limiter))]
    public void The_libraries_under_test_are_the_build_that_was_asked_for(Type type) => Assert.StartsWith(
        Environment.GetEnvironmentVariable("ANUKARI_LIBRARY_FRAMEWORK") ?? ".NETCoreApp",
        type.Assembly.GetCustomAttribute<TargetFrameworkAttribute>()!.FrameworkName,
        StringComparison.Ordinal);
}
