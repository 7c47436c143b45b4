using Raylib_cs;

namespace Playground;

/// <summary>Raylib's window, as a source of events and a place to draw.</summary>
internal sealed class Window : IDisposable
{
    private static readonly MouseButton[] Buttons = [MouseButton.Left, MouseButton.Right, MouseButton.Middle];

    private readonly HashSet<Key> _held = [];
    private MouseCursor _cursor;

    public Window()
    {
        // Raylib does not survive a failure to connect.
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
            throw new PlatformNotSupportedException("There is no screen: DISPLAY is not set. xvfb-run gives a virtual one.");
        Raylib.SetTraceLogLevel(TraceLogLevel.Error);
        Raylib.SetConfigFlags(ConfigFlags.ResizableWindow | ConfigFlags.VSyncHint);
        Raylib.InitWindow(1440, 900, "Anukari Playground");
        Raylib.SetWindowMinSize(1200, 640);
        int monitor = Raylib.GetCurrentMonitor();
        (int width, int height) = (Raylib.GetMonitorWidth(monitor), Raylib.GetMonitorHeight(monitor));
        if (width < Size.X || height < Size.Y)
        {
            Raylib.SetWindowSize(Math.Min(width, (int)Size.X), Math.Min(height, (int)Size.Y));
            Raylib.MaximizeWindow();
        }

        Raylib.SetExitKey(Key.Null);
        Raylib.SetTargetFPS(60);
        Rlgl.DisableBackfaceCulling();
        Canvas = new RaylibCanvas();
    }

    public static Vector2 Size => new(Raylib.GetScreenWidth(), Raylib.GetScreenHeight());

    public static bool IsClosing => Raylib.WindowShouldClose();

    public static float FrameSeconds => Math.Min(Raylib.GetFrameTime(), 0.1f);

    public RaylibCanvas Canvas { get; }

    public List<InputEvent> Poll()
    {
        List<InputEvent> events = [new PointerMoved(Raylib.GetMousePosition()), new WheelTurned(Raylib.GetMouseWheelMove())];
        events.AddRange(Buttons.Select(button => new ButtonChanged(button, Raylib.IsMouseButtonDown(button))));
        for (Key key; (key = (Key)Raylib.GetKeyPressed()) != Key.Null;)
        {
            _held.Add(key);
            events.Add(new KeyChanged(key, IsDown: true));
        }

        if (Raylib.IsKeyPressedRepeat(Key.Backspace))
            events.Add(new TextTyped("\b"));
        foreach (Key key in _held.Where(key => Raylib.IsKeyUp(key)).ToList())
        {
            _held.Remove(key);
            events.Add(new KeyChanged(key, IsDown: false));
        }

        for (int letter; (letter = Raylib.GetCharPressed()) != 0;)
            events.Add(new TextTyped(char.ConvertFromUtf32(letter)));
        if (Raylib.IsFileDropped())
            events.Add(new FileDropped(Raylib.GetDroppedFiles()[0]));
        return events;
    }

    public void Show(App app, IEnumerable<InputEvent> events, float seconds)
    {
        Raylib.BeginDrawing();
        app.Frame(events, Size, seconds);
        if (app.Cursor != _cursor)
            Raylib.SetMouseCursor(_cursor = app.Cursor);
        Raylib.EndDrawing();
    }

    /// <summary>Runs a frame in full, but for the pixels.</summary>
    public void Skip(App app, IEnumerable<InputEvent> events, float seconds)
    {
        Canvas.IsHidden = true;
        app.Frame(events, Size, seconds);
        Canvas.IsHidden = false;
    }

    public static void Photograph(App app, string path)
    {
        Raylib.BeginDrawing();
        app.Frame([], Size, 0);
        Rlgl.DrawRenderBatchActive();
        Image image = Raylib.LoadImageFromScreen();
        Raylib.EndDrawing();

        // Raylib goes by a file's extension and does not say why it failed.
        DirectoryInfo staging = Directory.CreateTempSubdirectory("anukari-");
        try
        {
            string staged = Path.Combine(staging.FullName, "frame.png");
            Raylib.ImageFormat(ref image, PixelFormat.UncompressedR8G8B8);
            Raylib.ExportImage(image, staged);
            File.WriteAllBytes(path, File.ReadAllBytes(staged));
        }
        finally
        {
            Raylib.UnloadImage(image);
            staging.Delete(recursive: true);
        }
    }

    public void Dispose()
    {
        Canvas.Dispose();
        Raylib.CloseWindow();
    }
}
