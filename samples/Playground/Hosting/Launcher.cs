using Anukari.Devices;

namespace Playground;

/// <summary>Puts the program in a window, for a person or for the monkey.</summary>
internal static class Launcher
{
    private const int EventsPerPicture = 25;

    public static void Run(Preset preset, string? screenshot)
    {
        using var session = new Session(preset, waitsForEdits: false);
        using var window = new Window();
        using AudioOutput? output = session.Player.TryPlayOnSoundCard();
        var app = new App(window.Canvas, session, new FileDialog(session, Environment.CurrentDirectory, isFenced: false));
        while (!(Window.IsClosing && session.MayClose()))
            window.Show(app, window.Poll(), Window.FrameSeconds);
        if (screenshot is not null)
            Window.Photograph(app, screenshot);
    }

    /// <summary>The monkey gets no sound card, and files only in a folder of its own. Its clock is its events.</summary>
    public static void RunMonkey(Preset preset, int events, int seed, string? screenshot)
    {
        using var session = new Session(preset, waitsForEdits: true);
        using var window = new Window();
        DirectoryInfo cage = Directory.CreateTempSubdirectory("anukari-monkey-");
        try
        {
            var app = new App(window.Canvas, session, new FileDialog(session, cage.FullName, isFenced: true));
            foreach ((int index, InputEvent next) in new Monkey(app, seed, Window.Size).Events().Take(events).Index())
            {
                if (index % EventsPerPicture == 0)
                    window.Show(app, [next], Monkey.SecondsPerEvent);
                else
                    window.Skip(app, [next], Monkey.SecondsPerEvent);
            }

            if (screenshot is not null)
                Window.Photograph(app, screenshot);
        }
        finally
        {
            cage.Delete(recursive: true);
        }
    }
}
