namespace Playground;

/// <summary>Something that the user did. The window, the monkey and the tests all reach the program through these.</summary>
internal abstract record InputEvent;

internal sealed record PointerMoved(Vector2 Position) : InputEvent;

internal sealed record ButtonChanged(MouseButton Button, bool IsDown) : InputEvent;

internal sealed record WheelTurned(float Notches) : InputEvent;

internal sealed record KeyChanged(Key Key, bool IsDown) : InputEvent;

/// <summary>Letters, or \b for a backspace that repeats.</summary>
internal sealed record TextTyped(string Text) : InputEvent;

internal sealed record FileDropped(string Path) : InputEvent;
