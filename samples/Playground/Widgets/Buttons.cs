namespace Playground;

internal static class Buttons
{
    extension(Ui ui)
    {
        /// <summary>Returns whether it was clicked. A tint makes it stand out.</summary>
        public bool Button(Box box, string text, string tip = "", string? icon = null, Color? tint = null, bool isEnabled = true)
        {
            Touch touch = ui.Touch($"{text} {box}", box, tip.Length > 0 ? text : "", tip);
            Color fill = touch.IsLit && isEnabled ? Theme.Hovered : Theme.Raised;
            Color ink = isEnabled ? tint ?? Theme.Ink : Theme.Faint;
            ui.Canvas.Rectangle(box, fill.Toward(ink, tint is null ? 0 : 0.16f), 7);
            bool hasRoom = box.Width > box.Height + 8;
            if (icon is not null)
                ui.Canvas.Icon(icon, hasRoom ? Box.CutLeft(ref box, 30).Centre + new Vector2(3, 0) : box.Centre, 16, ink);
            if (hasRoom)
                ui.Canvas.Label(text, box.Inset(3, 0), Theme.Normal, ink, icon is null ? 0.5f : 0);
            return touch.WasClicked && isEnabled;
        }

        /// <summary>Returns whether it was flipped.</summary>
        public bool Switch(string id, Box box, bool isOn)
        {
            var track = new Box(box.Right - 34, box.Centre.Y - 9, 34, 18);
            ui.Canvas.Rectangle(track, isOn ? Theme.Accent : Theme.Hovered, 9);
            ui.Canvas.Disc(track.Centre + new Vector2(isOn ? 8 : -8, 0), 6.5f, isOn ? Theme.Night : Theme.Muted);
            return ui.Touch(id, track.Inset(-4, -4)).WasClicked;
        }

        /// <summary>Shows a value, and returns whether the user asked for the others.</summary>
        public bool Dropdown(string id, Box box, string value, TextStyle style)
        {
            Touch touch = ui.Touch(id, box);
            ui.Canvas.Rectangle(box, touch.IsLit ? Theme.Hovered : Theme.Raised, 6);
            ui.Canvas.Icon("open", Box.CutRight(ref box, 24).Centre, 14, Theme.Muted);
            Box.CutLeft(ref box, 9);
            ui.Canvas.Label(value, box, style, Theme.Ink);
            return touch.WasClicked;
        }

        public void Heading(Box box, string text) => ui.Canvas.Label(text.ToUpperInvariant(), box, Theme.Heading, Theme.Muted);

        public void Panel(Box box) =>
            ui.Canvas.Card(box with { Width = box.Width + 1, Height = box.Height + 1 }, Theme.Panel, Theme.Border, radius: 0);
    }
}
