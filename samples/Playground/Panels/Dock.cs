using Anukari.Dsp;

namespace Playground;

/// <summary>What an instrument is played with: its macros and a keyboard.</summary>
internal sealed class Dock(Ui ui, Session session)
{
    private const float KnobWidth = 76, KnobStart = 0.75f * MathF.PI, KnobSweep = 1.5f * MathF.PI;

    private static readonly int[] WhiteSteps = [0, 2, 4, 5, 7, 9, 11];

    public void Draw(Box panel)
    {
        ui.Panel(panel);
        panel = panel.Inset(14, 12);
        IReadOnlyList<LevelControl> macros = session.Player.Synthesizer.Macros;
        float width = Math.Min(KnobWidth, panel.Width * 0.55f / Math.Max(1, macros.Count));
        if (macros.Count > 0)
        {
            Box knobs = Box.CutLeft(ref panel, MathF.Round(macros.Count * width) + 12);
            ui.Heading(Box.CutTop(ref knobs, 18), "Macros");
            foreach (LevelControl macro in macros)
                DrawKnob(Box.CutLeft(ref knobs, width), macro);
        }

        DrawOctave(Box.CutLeft(ref panel, 42) with { Width = 32 });
        DrawKeys(panel);
    }

    private void DrawKnob(Box box, LevelControl macro)
    {
        Touch touch = ui.Touch($"macro {macro.Id}", box, $"{macro.Name}: {macro.Value:0.00}", "Drag it, or turn the wheel.");
        double range = macro.Maximum - macro.Minimum;
        double turn = touch.IsHeld ? (ui.Input.Motion.X - ui.Input.Motion.Y) / 160 : touch.IsHovered ? ui.Input.Wheel / 20 : 0;
        if (turn != 0)
            macro.Value = Math.Clamp(macro.Value + turn * range, macro.Minimum, macro.Maximum);

        ui.Canvas.Label(macro.Name, Box.CutBottom(ref box, 20), Theme.Small, Theme.Ink.Faded(0.85f), 0.5f);
        float radius = Math.Clamp(box.Width / 2 - 4, 8, 23), angle = Angle(macro.Value);
        ui.Canvas.Arc(box.Centre, radius, 3, Theme.Hovered, KnobStart, KnobStart + KnobSweep);
        ui.Canvas.Arc(box.Centre, radius, 3, Theme.Violet, Angle(0), angle);
        ui.Canvas.Disc(box.Centre, radius - 6, Theme.Raised, touch.IsLit ? Theme.Faint : Theme.Hovered);
        Vector2 heading = Drawing.Heading(angle);
        ui.Canvas.Line(box.Centre + heading * radius * 0.25f, box.Centre + heading * (radius - 7), 2.2f, Theme.Ink);

        float Angle(double value) => KnobStart + KnobSweep * (float)((value - macro.Minimum) / range);
    }

    private void DrawOctave(Box column)
    {
        if (ui.Button(Box.CutTop(ref column, 32), "Octave up", "X", "next"))
            session.Performer.ShiftOctave(1);
        if (ui.Button(Box.CutBottom(ref column, 32), "Octave down", "Z", "previous"))
            session.Performer.ShiftOctave(-1);
        ui.Canvas.Label(Wording.Note(session.Performer.LowestNote), column, Theme.Normal, Theme.Muted, 0.5f);
    }

    private void DrawKeys(Box board)
    {
        Performer performer = session.Performer;
        int whites = Math.Clamp((int)(board.Width / 28), 10, 22), lowest = performer.LowestNote - (whites >= 17 ? 12 : 0);
        float width = board.Width / whites;
        List<(int Note, Box Box)> white = [], black = [];
        for (int index = 0; index < whites; index++)
        {
            int note = lowest + index / 7 * 12 + WhiteSteps[index % 7];
            float left = board.X + index * width;
            white.Add((note, new(left, board.Y, width - 2, board.Height)));
            if (index % 7 is not (0 or 3))
                black.Add((note - 1, new(left - 0.32f * width - 1, board.Y - 1, 0.64f * width, 0.6f * board.Height)));
        }

        foreach ((int note, Box box) in white)
            DrawKey(note, box, Theme.Ink.Toward(Theme.Muted, 0.3f), Theme.Hovered);
        foreach ((int note, Box box) in black)
            DrawKey(note, box, Theme.Night, Theme.Muted);

        Touch touch = ui.Touch("keys", board);
        (int under, Box key) = black.Concat(white).FirstOrDefault(key => key.Box.Contains(ui.Input.Pointer), (-1, default));
        if (!touch.IsHeld && !touch.WasPressed)
            performer.Release(Key.Null);
        else if (under >= 0)
            performer.Press(Key.Null, under, float.Lerp(0.3f, 1, (ui.Input.Pointer.Y - key.Y) / key.Height));
    }

    private void DrawKey(int note, Box box, Color colour, Color ink)
    {
        bool isSounding = session.Performer.IsSounding(note);
        ui.Canvas.Rectangle(box, isSounding ? Theme.Accent : colour, 3);
        if (Performer.Keys.ElementAtOrDefault(note - session.Performer.LowestNote) is not Key.Null and Key key)
            ui.Canvas.Label($"{(char)key}", Box.CutBottom(ref box, 24), Theme.Heading, isSounding ? Theme.Night : ink, 0.5f);
    }
}
