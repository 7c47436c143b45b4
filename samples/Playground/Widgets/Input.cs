namespace Playground;

/// <summary>The mouse and the keyboard, and what they did in this frame.</summary>
internal sealed class Input
{
    private readonly HashSet<MouseButton> _down = [], _pressed = [], _released = [];
    private readonly HashSet<Key> _held = [];
    private Vector2 _pressedAt;

    public Vector2 Pointer { get; private set; } = new(-1);

    public Vector2 Motion { get; private set; }

    public float Wheel { get; private set; }

    /// <summary>Whether the pointer has strayed since a button was pressed, so that this is no click.</summary>
    public bool HasDragged { get; private set; }

    public bool IsAnyDown => _down.Count > 0;

    public bool IsShiftDown => _held.Contains(Key.LeftShift) || _held.Contains(Key.RightShift);

    /// <summary>The keys that went down or up, each with whether Ctrl or Command was held at that moment.</summary>
    public List<(Key Key, bool IsDown, bool WithControl, bool WithShift)> Keys { get; } = [];

    public string Typed { get; private set; } = "";

    public string? DroppedFile { get; private set; }

    public bool WasPressed(MouseButton button = MouseButton.Left) => _pressed.Contains(button);

    public bool WasReleased(MouseButton button = MouseButton.Left) => _released.Contains(button);

    public bool IsDown(MouseButton button = MouseButton.Left) => _down.Contains(button);

    public bool WasStruck(Key key) => Keys.Any(change => change.Key == key && change.IsDown);

    public void Take(IEnumerable<InputEvent> events)
    {
        (Motion, Wheel, Typed, DroppedFile) = (default, 0, "", null);
        _pressed.Clear();
        _released.Clear();
        Keys.Clear();
        foreach (InputEvent next in events)
            Apply(next);
    }

    private void Apply(InputEvent next)
    {
        switch (next)
        {
            case PointerMoved(Vector2 position):
                (Motion, Pointer) = (Motion + position - Pointer, position);
                HasDragged |= Vector2.Distance(position, _pressedAt) > 4;
                break;
            case ButtonChanged(var button, true) when _down.Add(button):
                _pressed.Add(button);
                (_pressedAt, HasDragged, Motion) = (Pointer, false, default);
                break;
            case ButtonChanged(var button, false) when _down.Remove(button):
                _released.Add(button);
                break;
            case KeyChanged(Key key, bool isDown):
                _ = isDown ? _held.Add(key) : _held.Remove(key);
                bool withControl = _held.Overlaps([Key.LeftControl, Key.RightControl, Key.LeftSuper, Key.RightSuper]);
                Keys.Add((key, isDown, withControl, IsShiftDown));
                Typed += key == Key.Backspace && isDown ? "\b" : "";
                break;
            case WheelTurned(float notches):
                Wheel += notches;
                break;
            case TextTyped(string text):
                Typed += text;
                break;
            case FileDropped(string path):
                DroppedFile = path;
                break;
        }
    }
}
