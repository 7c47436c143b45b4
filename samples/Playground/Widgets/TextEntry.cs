namespace Playground;

/// <summary>The one field that is being typed in. Its text starts out selected, so that typing replaces it.</summary>
internal sealed class TextEntry
{
    private string? _id;
    private bool _isSelected, _wasDrawn;

    public string Text { get; private set; } = "";

    public bool IsActive => _id is not null;

    public bool IsIn(string id) => _id == id;

    public void Begin(string id, string text) => (_id, Text, _isSelected, _wasDrawn) = (id, text, true, true);

    /// <summary>A field that has left the screen must not keep the keyboard.</summary>
    public void EndFrame() => (_id, _wasDrawn) = (_wasDrawn ? _id : null, false);

    /// <summary>Returns the text once Enter or a click elsewhere accepts it. Escape drops it.</summary>
    public string? Edit(Ui ui, Box box)
    {
        Input input = ui.Input;
        _wasDrawn = true;
        foreach (char letter in input.Typed)
        {
            Text = _isSelected ? "" : Text;
            Text = letter == '\b' ? string.Concat(Text.EnumerateRunes().SkipLast(1)) : Text + letter;
            _isSelected = false;
        }

        if (ui.Touch(_id!, box).WasPressed || input.WasStruck(Key.End) || input.WasStruck(Key.Right))
            _isSelected = false;
        Draw(ui, box);

        bool isAccepted = input.WasStruck(Key.Enter) || input.WasStruck(Key.KpEnter) || (input.WasPressed() && !ui.IsOver(box));
        if (isAccepted || input.WasStruck(Key.Escape))
            _id = null;
        return isAccepted ? Text : null;
    }

    private void Draw(Ui ui, Box box)
    {
        ICanvas canvas = ui.Canvas;
        canvas.Card(box, Theme.Night, Theme.Accent, 6);
        box = box.Inset(8, 0);
        string shown = Text[Math.Max(0, Text.Length - 120)..];
        while (shown.Length > 0 && canvas.Measure(shown, Theme.Normal) > box.Width)
            shown = shown[1..];
        Box used = box.Inset(0, 5) with { Width = canvas.Measure(shown, Theme.Normal) };
        if (_isSelected && shown.Length > 0)
            canvas.Rectangle(used, Theme.Accent.Faded(0.3f));
        else if (ui.Time % 1 < 0.6)
            canvas.Rectangle(used with { X = used.Right + 1, Width = 1.5f }, Theme.Accent);
        canvas.Label(shown, box, Theme.Normal, Theme.Ink);
    }
}
