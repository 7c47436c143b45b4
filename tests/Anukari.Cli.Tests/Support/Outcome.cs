using System.Text.Json.Nodes;

namespace Anukari.Cli.Tests;

/// <summary>What one run of the tool printed and returned.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeds().Output)!;

    public static Outcome Of(params string[] arguments) => Of(TestContext.Current.CancellationToken, arguments);

    public static Outcome Of(CancellationToken cancellation, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exitCode = Tool.Run(arguments, new Terminal(output, error, cancellation));
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    public Outcome Succeeds()
    {
        Assert.True(ExitCode == 0, Error);
        return this;
    }

    /// <summary>It failed on purpose, and said each of these things.</summary>
    public void FailsSaying(params string[] phrases)
    {
        Assert.InRange(ExitCode, Tool.Failed, Tool.Misused);
        Assert.Equal("", Output);
        Assert.DoesNotContain("unexpected", Error);
        Assert.All(phrases, phrase => Assert.Contains(phrase, Error));
    }
}
