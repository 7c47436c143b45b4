using System.Numerics;
using CommunityToolkit.HighPerformance;
using Playground;
using Raylib_cs;
using Preset = Anukari.Presets.Preset;

namespace Anukari.Samples.Tests;

/// <summary>Works the playground through its events alone, and finds controls by reading the screen.</summary>
internal sealed class User : ICanvas, IDisposable
{
    public static readonly Vector2 Screen = new(1440, 900);

    private readonly List<(string Text, Vector2 Centre)> _texts = [];
    private readonly List<(Vector2 Centre, Color Colour)> _glows = [];

    public User(Preset first)
    {
        Session = new Session(first, waitsForEdits: true);
        App = new App(this, Session, new FileDialog(Session, Folder.Root, isFenced: true));
        Wait(0);
    }

    public ScratchFolder Folder { get; } = new();

    public App App { get; }

    public Session Session { get; }

    public Preset Preset => Session.Preset;

    public string Reads => string.Join(' ', _texts.Select(text => text.Text));

    public Vector2 Find(string text) => _texts.Last(shown => shown.Text == text).Centre;

    /// <summary>The inspector's field for a parameter.</summary>
    public Vector2 Field(string label) => Find(label) with { X = Screen.X - 80 };

    public bool SeesGlow(Vector2 at, Color colour) =>
        _glows.Any(glow => Vector2.Distance(glow.Centre, at) < 3 && (glow.Colour with { A = 255 }).Equals(colour));

    public void Do(params InputEvent[] events)
    {
        foreach (InputEvent next in events)
            App.Frame([next], Screen, Monkey.SecondsPerEvent);
        Wait(0);
    }

    public void Wait(double seconds)
    {
        for (int frame = 0; frame <= seconds * 20; frame++)
        {
            _texts.Clear();
            _glows.Clear();
            App.Frame([], Screen, frame == 0 ? 0 : 0.05f);
        }
    }

    public void Click(string text) => Drag(Find(text));

    public void Click(Vector2 at) => Drag(at);

    public void Drag(params Vector2[] path) => Do(
    [
        new PointerMoved(path[0]), new ButtonChanged(MouseButton.Left, true),
        .. path.Select(point => new PointerMoved(point)), new ButtonChanged(MouseButton.Left, false),
    ]);

    public void Press(params KeyboardKey[] chord) =>
        Do([.. chord.Select(key => new KeyChanged(key, true)), .. chord.Select(key => new KeyChanged(key, false))]);

    public void Enter(string text)
    {
        Do(new TextTyped(text));
        Press(KeyboardKey.Enter);
    }

    /// <summary>What the sound card would be given next.</summary>
    public Recording Listen(double seconds = 0.2)
    {
        float[,] audio = new float[2, (int)(seconds * Session.Player.SampleRate)];
        Session.Player.Render(audio);
        return new([.. audio.GetRowSpan(0)]);
    }

    public void Dispose()
    {
        Session.Dispose();
        Folder.Dispose();
    }

    void ICanvas.Line(Vector2 from, Vector2 to, float width, Color colour) =>
        Assert.True(float.IsFinite(from.X + from.Y + to.X + to.Y));

    void ICanvas.Fill(ReadOnlySpan<Vector2> outline, Color rim, Vector2 centre, Color middle)
    {
        if (rim.A == 0)
            _glows.Add((centre, middle));
    }

    void ICanvas.Text(string text, Vector2 corner, TextStyle style, Color colour) =>
        _texts.Add((text, corner + new Vector2(Measure(text, style), style.Height) / 2));

    public float Measure(string text, TextStyle style) => 0.42f * style.Height * text.Length;

    void ICanvas.Clip(Box? box)
    {
    }
}
