namespace Playground;

/// <summary>How the pointer stands toward one control in this frame.</summary>
internal readonly record struct Touch(bool IsHovered, bool IsHeld, bool WasPressed, bool WasReleased)
{
    public bool WasClicked => WasReleased && IsHovered;

    public bool IsLit => IsHovered || IsHeld;
}

/// <summary>An immediate-mode user interface: each control is drawn and answered by one call, in every frame.</summary>
internal sealed class Ui(ICanvas canvas)
{
    private const float TooltipDelay = 0.35f, TooltipWidth = 280;

    private string? _held, _hovered, _lastHovered;
    private (string Title, string Text, Box Owner)? _tooltip;
    private double _hoveredSince;
    private Box _clip;

    public ICanvas Canvas => canvas;

    public Input Input { get; } = new();

    public TextEntry Entry { get; } = new();

    public Box Screen { get; private set; }

    public double Time { get; private set; }

    public float FrameSeconds { get; private set; }

    public MouseCursor Cursor { get; set; }

    public Menu? Menu { get; set; }

    /// <summary>Set while drawing what lies beneath a menu or a dialog.</summary>
    public bool IsBlocked { get; set; }

    /// <summary>Counts presses of the mouse, so that all the edits of one drag can be undone as one.</summary>
    public int Gesture { get; private set; }

    public void Begin(IEnumerable<InputEvent> events, Vector2 size, float seconds)
    {
        Input.Take(events);
        _clip = Screen = new(0, 0, size.X, size.Y);
        (Time, FrameSeconds) = (Time + seconds, seconds);
        (_lastHovered, _hovered, _tooltip, Cursor) = (_hovered, null, null, MouseCursor.Default);
        Gesture += Input.WasPressed() ? 1 : 0;
    }

    public void End()
    {
        if (_hovered != _lastHovered || Input.IsAnyDown)
            _hoveredSince = Time;
        if (_tooltip is { } tooltip && Time - _hoveredSince > TooltipDelay)
            DrawTooltip(tooltip.Title, tooltip.Text, tooltip.Owner);
        if (!Input.IsDown())
            _held = null;
        Entry.EndFrame();
    }

    public bool IsOver(Box box) => !IsBlocked && box.Contains(Input.Pointer) && _clip.Contains(Input.Pointer);

    /// <summary>The first control of a frame to lie under the pointer has it, and one that is pressed keeps it.</summary>
    public Touch Touch(string id, Box box, string title = "", string tip = "")
    {
        bool isHovered = IsOver(box) && _hovered is null && (_held is null || _held == id);
        if (isHovered)
            (_hovered, _tooltip) = (id, title.Length > 0 ? (title, tip, box) : null);
        bool wasPressed = isHovered && Input.WasPressed();
        if (wasPressed)
            _held = id;
        return new(isHovered, _held == id && Input.IsDown(), wasPressed, _held == id && Input.WasReleased());
    }

    public void Clipped(Box box, Action draw)
    {
        canvas.Clip(_clip = box);
        draw();
        canvas.Clip(null);
        _clip = Screen;
    }

    private void DrawTooltip(string title, string text, Box owner)
    {
        float width = Math.Max(canvas.Measure(title, Theme.Strong), canvas.Measure(text, Theme.Small));
        width = MathF.Ceiling(Math.Min(width, TooltipWidth));
        var box = new Box(owner.X, owner.Bottom + 6, width + 24, canvas.ParagraphHeight(text, width, Theme.Small) + 38);
        box = (box.Bottom < Screen.Bottom ? box : box with { Y = owner.Y - box.Height - 6 }).Within(Screen.Inset(6, 6));
        canvas.Card(box, Theme.Night, Theme.Faint);
        box = box.Inset(12, 8);
        canvas.Label(title, Box.CutTop(ref box, 22), Theme.Strong, Theme.Ink);
        canvas.Paragraph(text, ref box, Theme.Small, Theme.Muted);
    }
}
