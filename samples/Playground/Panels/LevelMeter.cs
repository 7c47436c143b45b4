namespace Playground;

/// <summary>The peaks of the left and right channels, which rise at once and fall slowly.</summary>
internal sealed class LevelMeter
{
    private const float FloorDb = -54, CeilingDb = 6, FallDbPerSecond = 30;

    private readonly float[] _levels = [FloorDb, FloorDb];

    public void Draw(Ui ui, Box box, Player player)
    {
        ui.Touch("meter", box, "Output level", "Left and right peaks. Red is above full scale, where a limiter steps in.");
        Box reading = Box.CutRight(ref box, 54);
        int segments = (int)(box.Width / 5);
        for (int channel = 0; channel < _levels.Length; channel++)
        {
            float fallen = Math.Max(FloorDb, _levels[channel] - FallDbPerSecond * ui.FrameSeconds);
            _levels[channel] = Math.Max(fallen, 20 * MathF.Log10(player.TakePeak(channel)));
            for (int segment = 0; segment < segments; segment++)
            {
                float level = float.Lerp(FloorDb, CeilingDb, (float)segment / segments);
                Color lit = level >= 0 ? Theme.Danger : level >= -9 ? Theme.Accent : Theme.Green;
                var cell = new Box(box.X + 5 * segment, box.Centre.Y - 9 + 10 * channel, 3, 8);
                ui.Canvas.Rectangle(cell, _levels[channel] > level ? lit : Theme.Hovered);
            }
        }

        float loudest = _levels.Max();
        ui.Canvas.Label(loudest > FloorDb ? $"{loudest:+0;-0;0} dB" : "silent", reading, Theme.Small, Theme.Muted, 1);
    }
}
