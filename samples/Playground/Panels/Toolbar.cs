namespace Playground;

/// <summary>The top of the window: presets, files, history, reset and the level meter.</summary>
internal sealed class Toolbar(Ui ui, Session session, FileDialog files)
{
    private readonly LevelMeter _meter = new();

    public void Draw(Box bar)
    {
        ui.Panel(bar);
        bar = bar.Inset(14, 11);
        DrawName(Box.CutLeft(ref bar, 288));
        bool isWide = bar.Width > 1040;
        _meter.Draw(ui, Box.CutRight(ref bar, isWide ? 200 : 110), session.Player);
        Box.CutRight(ref bar, 10);
        DrawReset(Right(68));
        Box.CutRight(ref bar, 10);
        if (ui.Button(Right(34), "Redo", "Ctrl+Y or Ctrl+Shift+Z", "redo", isEnabled: session.History.CanRedo))
            session.History.Redo();
        if (ui.Button(Right(34), "Undo", "Ctrl+Z", "undo", isEnabled: session.History.CanUndo))
            session.History.Undo();
        Box.CutRight(ref bar, 10);
        if (ui.Button(Right(58), "Save", "Save the instrument as a .json preset.\nCtrl+S"))
            files.BeginSave();
        if (ui.Button(Right(58), "Open", "Open a .json or .ank preset, or drop one on the window.\nCtrl+O"))
            files.BeginOpen();
        if (ui.Button(Right(58), "New", "Start from nothing.\nCtrl+N"))
            session.Open(PresetSource.Blank);

        if (ui.Button(Left(34), "Previous preset", "Left arrow", "previous"))
            session.StepFactory(-1);
        Box name = Left(isWide ? 230 : 170);
        string title = Wording.Name(session.Preset) + (session.History.Current.IsEdited ? " •" : "");
        if (ui.Dropdown("presets", name, title, Theme.Strong))
            ui.Menu = new(name, [.. FactoryMenu()]);
        if (ui.Button(Left(34), "Next preset", "Right arrow", "next"))
            session.StepFactory(1);
        (string text, string icon) = session.Performer.IsDemoPlaying ? ("Stop", "stop") : ("Demo", "play");
        if (ui.Button(Left(84), text, "Plays a short phrase.\nSpace", icon, Theme.Accent))
            session.Performer.ToggleDemo();

        Box Left(float width) => Box.CutLeft(ref bar, width + 6) with { Width = width };

        Box Right(float width) => Box.CutRight(ref bar, width + 6) with { Width = width };
    }

    private IEnumerable<MenuItem> FactoryMenu() => PresetSource.Factory.GroupBy(preset => preset.Category).SelectMany(category =>
        category.Select(one => new MenuItem(one.Name, () => session.Open(one), one.Name == session.Preset.Name))
            .Prepend(new(category.Key)));

    private void DrawName(Box box)
    {
        ui.Canvas.Icon("preset", Box.CutLeft(ref box, 30).Centre, 24, Theme.Accent);
        Box.CutLeft(ref box, 8);
        ui.Canvas.Label("Anukari", Box.CutLeft(ref box, ui.Canvas.Measure("Anukari", Theme.Title) + 7), Theme.Title, Theme.Ink);
        ui.Canvas.Label("Playground", box, Theme.Title with { IsBold = false }, Theme.Muted);
    }

    private void DrawReset(Box box)
    {
        bool isTripped = session.Player.Synthesizer.CircuitBreaker.Value;
        if (isTripped)
            ui.Canvas.Rectangle(box.Inset(-4, -4), Theme.Danger.Faded(0.2f + 0.8f * Overlay.Pulse(ui)), 11);
        const string Tip = "Brings everything to rest, and closes the circuit breaker.\nR";
        if (ui.Button(box, "Reset", Tip, tint: isTripped ? Theme.Danger : null))
            session.Reset();
    }
}
