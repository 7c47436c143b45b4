namespace Playground;

/// <summary>Random events, mostly ordered as real gestures and aimed at what is there, so that they get somewhere.</summary>
internal sealed class Monkey(App app, int seed, Vector2 screen)
{
    public const float SecondsPerEvent = 0.005f;

    private static readonly Key[] Keys = [.. Enum.GetValues<Key>().Distinct()];
    private static readonly Key[] Commands = [Key.Delete, Key.Enter, Key.Escape, Key.Space, Key.R, Key.A, Key.G];
    private static readonly Key[] Chords = [Key.Z, Key.Z, Key.Z, Key.Y, Key.Y, Key.S, Key.O, Key.N];
    private static readonly string[] Words = ["0", "-1", "7", "0.02", "1e9", "1e999", "NaN", "", "body1", "a@0.5", "../é", "\b"];

    private readonly Random _random = new(seed);

    public IEnumerable<InputEvent> Events()
    {
        while (true)
        {
            foreach (InputEvent next in Gesture())
                yield return next;
        }
    }

    private InputEvent[] Gesture() => _random.Next(20) switch
    {
        < 2 => [.. Tap(Key.Escape), .. Drag(Within(0, 0.2f), Within(0.25f, 0.75f))],
        < 4 => [.. Drag(Within(0, 0.2f), Landmark()), .. Click(Landmark())],
        < 6 => [.. Click(Landmark()), .. Tap(Key.C), .. Click(Landmark())],
        6 => Click(Landmark()),
        < 9 => Click(Within(0, 1)),
        9 => Click(Within(0, 1) with { Y = 28 }),
        10 => Drag(Landmark(), Within(0.25f, 0.75f)),
        11 => Drag(Within(0, 1), Within(-0.1f, 1.1f), (MouseButton)_random.Next(3)),
        12 => Drag(Within(0.88f, 1), Within(0.8f, 1)),
        13 => [.. Click(Within(0.88f, 1)), new TextTyped(Pick(Words)), .. Tap(Key.Enter)],
        14 => [new PointerMoved(Within(0, 1)), new WheelTurned(_random.Next(-3, 4))],
        15 => [new KeyChanged(Key.LeftControl, true), .. Tap(Pick(Chords)), new KeyChanged(Key.LeftControl, false)],
        16 => [new KeyChanged(Pick(Keys), _random.Next(3) == 0), new ButtonChanged(MouseButton.Left, _random.Next(2) == 0)],
        17 => Tap(Pick(Keys)),
        _ => Tap(Pick(Commands)),
    };

    private static InputEvent[] Tap(Key key) => [new KeyChanged(key, true), new KeyChanged(key, false)];

    private static InputEvent[] Click(Vector2 at) =>
        [new PointerMoved(at), new ButtonChanged(MouseButton.Left, true), new ButtonChanged(MouseButton.Left, false)];

    private static InputEvent[] Drag(Vector2 from, Vector2 to, MouseButton button = MouseButton.Left) =>
        [new PointerMoved(from), new ButtonChanged(button, true), new PointerMoved(to), new ButtonChanged(button, false)];

    private Vector2 Within(float left, float right) =>
        screen * new Vector2(float.Lerp(left, right, _random.NextSingle()), _random.NextSingle());

    private Vector2 Landmark() => Pick([.. app.Landmarks.DefaultIfEmpty(screen / 2)]);

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];
}
