namespace Playground;

/// <summary>What the computer's keys do.</summary>
internal sealed class Shortcuts(Ui ui, Session session, Viewport viewport, FileDialog files)
{
    public void Handle()
    {
        foreach ((Key key, bool isDown, bool withControl, bool withShift) in ui.Input.Keys)
        {
            if (!isDown)
                session.Performer.Release(key);
            else if (!ui.IsBlocked && !ui.Entry.IsActive)
                (withControl ? Command(key, withShift) : Plain(key))?.Invoke();
        }

        if (ui.Input.DroppedFile is { } path)
            session.Open(path);
    }

    private Action? Command(Key key, bool withShift) => key switch
    {
        Key.Z when !withShift => session.History.Undo,
        Key.Z or Key.Y => session.History.Redo,
        Key.S => files.BeginSave,
        Key.O => files.BeginOpen,
        Key.N => () => session.Open(PresetSource.Blank),
        _ => null,
    };

    private Action? Plain(Key key) => key switch
    {
        Key.Z => () => session.Performer.ShiftOctave(-1),
        Key.X => () => session.Performer.ShiftOctave(1),
        Key.Space => session.Performer.ToggleDemo,
        Key.R => session.Reset,
        Key.Left => () => session.StepFactory(-1),
        Key.Right => () => session.StepFactory(1),
        Key.Delete or Key.Backspace => session.DeleteSelection,
        Key.C => viewport.LinkSelection,
        Key.N => () => viewport.Snaps = !viewport.Snaps,
        Key.Home => viewport.ShowAll,
        Key.Equal or Key.KpAdd => () => viewport.Camera.Zoom(1),
        Key.Minus or Key.KpSubtract => () => viewport.Camera.Zoom(-1),
        Key.Escape when viewport.Linking is not null => viewport.CancelLink,
        Key.Escape => () => session.Selection = Selection.None,
        _ when Array.IndexOf(Performer.Keys, key) is >= 0 and int step =>
            () => session.Performer.Press(key, session.Performer.LowestNote + step),
        _ => null,
    };
}
