namespace Playground;

/// <summary>The whole program but for its window: events go in, and a picture comes out.</summary>
internal sealed class App
{
    private readonly Ui _ui;
    private readonly Session _session;
    private readonly Viewport _viewport;
    private readonly FileDialog _files;
    private readonly Toolbar _toolbar;
    private readonly Palette _palette;
    private readonly Inspector _inspector;
    private readonly Dock _dock;
    private readonly Shortcuts _shortcuts;

    public App(ICanvas canvas, Session session, FileDialog files)
    {
        (_ui, _session, _files) = (new Ui(canvas), session, files);
        _viewport = new Viewport(_ui, session);
        _toolbar = new Toolbar(_ui, session, files);
        _palette = new Palette(_ui, _viewport);
        _inspector = new Inspector(_ui, session, _viewport);
        _dock = new Dock(_ui, session);
        _shortcuts = new Shortcuts(_ui, session, _viewport, files);
    }

    public MouseCursor Cursor => _ui.Cursor;

    public IEnumerable<Vector2> Landmarks => _viewport.Landmarks;

    public void Frame(IEnumerable<InputEvent> events, Vector2 size, float seconds)
    {
        _ui.Begin(events, size, seconds);
        _ui.IsBlocked = _files.IsOpen || _ui.Menu is not null;
        _shortcuts.Handle();
        _session.Advance(seconds);

        Box rest = _ui.Screen;
        Box top = Box.CutTop(ref rest, 56), left = Box.CutLeft(ref rest, 288), right = Box.CutRight(ref rest, 304);
        Box bottom = Box.CutBottom(ref rest, 124);
        _viewport.Draw(rest);
        _inspector.Draw(right);
        _toolbar.Draw(top);
        _palette.Draw(left);
        _dock.Draw(bottom);

        // The scene gets only what nothing above it has taken.
        _viewport.Interact();

        _ui.IsBlocked = false;
        _files.Draw(_ui);
        _ui.Menu?.Draw(_ui);
        _ui.End();
    }
}
