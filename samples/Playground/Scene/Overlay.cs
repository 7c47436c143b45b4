using Anukari.Physics;

namespace Playground;

/// <summary>What floats above the scene: the camera's handles, hints, warnings and the circuit breaker's message.</summary>
internal sealed class Overlay(Ui ui, Session session, Viewport viewport)
{
    private const float CardWidth = 460;

    /// <summary>Swings between 0 and 1, for what asks for attention.</summary>
    public static float Pulse(Ui ui) => 0.5f + 0.5f * (float)Math.Sin(6 * ui.Time);

    public void Draw(Box view)
    {
        Box room = view.Inset(14, 12);
        DrawStatus(Box.CutBottom(ref room, 18));
        DrawHandles(Box.CutRight(ref room, 36));
        Box top = Box.CutTop(ref room, 32);
        string snap = viewport.Snaps ? $"Snap {Wording.Length(viewport.Camera.GridStep)}" : "Snap off";
        const string SnapTip = "Placed and moved things land on the dots. Zoom in for a finer grid.\nN";
        if (ui.Button(Box.CutLeft(ref top, 122), snap, SnapTip, "grid", viewport.Snaps ? Theme.Accent : null))
            viewport.Snaps = !viewport.Snaps;
        ui.Canvas.Label(Hint(), top.Inset(14, 0), Theme.Small, viewport.Linking?.Colour ?? Theme.Muted);

        if (session.Player.Synthesizer.CircuitBreaker.Value)
        {
            Message(ref room, Theme.Danger, "The circuit breaker stopped the sound",
                $"The output stayed above +{Player.BreakerDb} dB, which could hurt ears and speakers. "
                + "The usual causes are too much gain, too little damping, and feedback through a delay line. "
                + "Undo or mend that, then press Reset.");
        }

        if (session.Notice is { } notice)
            Message(ref room, Theme.Accent, "", notice);
        if (!session.Preset.Entities.Any())
            DrawInvitation(view);
        else if (session.Warnings.Count > 0)
            Message(ref room, Theme.Faint, "", string.Join('\n', session.Warnings.Take(3)));
    }

    private string Hint() => viewport.Linking switch
    {
        null => "Click a body to strike it. Drag it to move it, or drag the background to look around.",
        { Start: null } => "Choose where the link starts: anything that is lit. Esc cancels.",
        _ => "Click where the link ends: anything that is lit. Esc cancels.",
    };

    private void DrawInvitation(Box view)
    {
        var box = Box.Around(view.Centre, 420, 110);
        ui.Canvas.Label("Build an instrument", Box.CutTop(ref box, 36), Theme.Title, Theme.Ink);
        ui.Canvas.Paragraph(
            "Drag in an anchor and a body, and join them with a spring. "
            + "Link a mallet and a microphone to the body. Then play the keys.",
            ref box, Theme.Normal, Theme.Muted);
    }

    private void DrawStatus(Box line)
    {
        SynthesizerStatistics now = session.Player.Synthesizer.Statistics;
        string facts = session.Analysis is { } analysis
            ? Wording.Count(analysis.ObjectCount, "object", "objects")
                + (analysis.FundamentalHz is { } hz ? $"  ·  {hz:0.#} Hz" : "")
            : "";
        ui.Canvas.Label(facts, Box.CutLeft(ref line, 200), Theme.Small, Theme.Muted);
        string voices = Wording.Count(now.ActiveVoices, "voice", "voices");
        string load = $"{voices}  ·  {now.Load * 100:0}% load  ·  {session.Player.DeviceName}";
        ui.Canvas.Label(load, line, Theme.Small, now.Load > 0.9 ? Theme.Danger : Theme.Muted, 1);
    }

    private void DrawHandles(Box column)
    {
        Camera camera = viewport.Camera;
        Vector2 motion = ui.Input.Motion;
        if (Handle("orbit", "Drag here, or drag the background.").IsHeld)
            camera.Orbit(motion);
        if (Handle("pan", "Drag here, or drag the background with Shift or with the right or middle button.").IsHeld)
            camera.Pan(motion);
        if (Handle("zoom", "Drag here, turn the wheel, or press + and -.").IsHeld)
            camera.Zoom((motion.X - motion.Y) / 24);
        if (Handle("fit", "Click here or press Home to see the whole instrument.", MouseCursor.PointingHand).WasClicked)
            viewport.ShowAll();

        Touch Handle(string name, string tip, MouseCursor cursor = MouseCursor.ResizeAll)
        {
            Box box = Box.CutTop(ref column, 42) with { Height = 36 };
            Touch touch = ui.Touch(name, box, Wording.Title(name), tip);
            ui.Canvas.Disc(box.Centre, 18, touch.IsLit ? Theme.Hovered : Theme.Raised);
            ui.Canvas.Icon(name, box.Centre, 18, touch.IsHeld ? Theme.Accent : touch.IsLit ? Theme.Ink : Theme.Muted);
            ui.Cursor = touch.IsLit ? cursor : ui.Cursor;
            return touch;
        }
    }

    /// <summary>Messages stack up from the bottom.</summary>
    private void Message(ref Box room, Color colour, string title, string text)
    {
        float width = Math.Min(CardWidth, room.Width), titleHeight = title.Length > 0 ? 24 : 0;
        float height = ui.Canvas.ParagraphHeight(text, width - 28, Theme.Small) + titleHeight + 20;
        Box card = Box.CutBottom(ref room, height + 8) with { Width = width, Height = height };
        ui.Canvas.Card(card, Theme.Panel.Toward(colour, 0.08f), colour);
        card = card.Inset(14, 10);
        ui.Canvas.Label(title, Box.CutTop(ref card, titleHeight), Theme.Strong, colour);
        ui.Canvas.Paragraph(text, ref card, Theme.Small, Theme.Ink);
    }
}
