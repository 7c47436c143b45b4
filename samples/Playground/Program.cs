using System.CommandLine;
using Playground;

var preset = new Argument<string?>("preset")
{
    Description = "A factory preset's name, or a .json or .ank file.",
    Arity = ArgumentArity.ZeroOrOne,
};
var monkey = new Option<int?>("--monkey") { Description = "Feed it N random events, in silence, and end.", HelpName = "N" };
var seed = new Option<int>("--seed") { Description = "The seed of the random events.", HelpName = "S" };
var screenshot = new Option<string?>("--screenshot") { Description = "Save the last frame as a PNG image.", HelpName = "FILE" };
var command = new RootCommand("Build an instrument while hearing it.") { preset, monkey, seed, screenshot };
command.SetAction(line =>
{
    try
    {
        Preset first = PresetSource.Load(line.GetValue(preset) ?? PresetSource.Welcome, out IReadOnlyList<string> losses);
        foreach (string loss in losses)
            Console.Error.WriteLine(loss);
        if (line.GetValue(monkey) is { } events)
            Launcher.RunMonkey(first, events, line.GetValue(seed), line.GetValue(screenshot));
        else
            Launcher.Run(first, line.GetValue(screenshot));
        return 0;
    }
    catch (Exception error) when (PresetSource.IsRefusal(error) || error is PlatformNotSupportedException)
    {
        Console.Error.WriteLine(error.Message);
        return 1;
    }
});
return command.Parse(args).Invoke();
