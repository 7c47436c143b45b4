namespace Playground;

/// <summary>Shows part of something tall, moved by the wheel or by its bar.</summary>
internal sealed class Scroller
{
    private float _offset, _height;

    public void Rewind() => _offset = 0;

    /// <summary>The content is given the room to draw in, and returns the y at which it ended.</summary>
    public void Draw(Ui ui, Box box, Func<Box, float> content)
    {
        float hidden = Math.Max(0, _height - box.Height);
        if (hidden > 0)
        {
            var track = new Box(box.Right - 10, box.Y, 10, box.Height);
            Touch touch = ui.Touch($"scroll {box}", track);
            _offset += touch.IsHeld ? ui.Input.Motion.Y * _height / box.Height : ui.IsOver(box) ? -48 * ui.Input.Wheel : 0;
            float share = box.Height / _height, top = box.Y + Math.Clamp(_offset, 0, hidden) * share;
            var thumb = new Box(track.X + 3, top + 2, 4, box.Height * share - 4);
            ui.Canvas.Rectangle(thumb, touch.IsLit ? Theme.Muted : Theme.Hovered, 2);
        }

        _offset = MathF.Round(Math.Clamp(_offset, 0, hidden));
        ui.Clipped(box, () => _height = content(box with { Y = box.Y - _offset }) - (box.Y - _offset));
    }
}
