namespace Playground;

/// <summary>Chooses a preset to open or a name to save under.</summary>
/// <param name="session">What is opened or saved.</param>
/// <param name="home">The folder to begin in.</param>
/// <param name="isFenced">Whether everything outside that folder is refused.</param>
internal sealed class FileDialog(Session session, string home, bool isFenced)
{
    private const string NameField = "file name";

    private readonly Scroller _scroller = new();
    private readonly string _fence = isFenced ? Path.TrimEndingDirectorySeparator(home) + Path.DirectorySeparatorChar : "";
    private string _folder = home, _name = "", _problem = "";
    private string? _confirmed;
    private (string Name, bool IsFolder)[] _entries = [];
    private bool _isSaving, _isFresh;

    public bool IsOpen { get; private set; }

    public void BeginOpen() => Begin(isSaving: false, "");

    public void BeginSave() =>
        Begin(isSaving: true, string.Join('-', Wording.Name(session.Preset).Split(Path.GetInvalidFileNameChars())) + ".json");

    public void Draw(Ui ui)
    {
        if (!IsOpen)
            return;
        ICanvas canvas = ui.Canvas;
        canvas.Rectangle(ui.Screen, Theme.Night.Faded(0.7f));
        var box = Box.Around(Vector2.Round(ui.Screen.Centre), 560, 480);
        canvas.Card(box, Theme.Panel, Theme.Faint, 12);
        box = box.Inset(20, 18);
        canvas.Label(_isSaving ? "Save the instrument" : "Open an instrument", Box.CutTop(ref box, 28), Theme.Title, Theme.Ink);
        canvas.Label(_folder.Length > 70 ? "…" + _folder[^70..] : _folder, Box.CutTop(ref box, 28), Theme.Small, Theme.Muted);

        Box row = Box.CutBottom(ref box, 34), note = Box.CutBottom(ref box, 62).Inset(0, 6);
        string problem = string.Join('\n', canvas.Wrap(_problem, note.Width, Theme.Small).Take(3));
        canvas.Paragraph(problem, ref note, Theme.Small, Theme.Danger);
        Box accept = Box.CutRight(ref row, 84), cancel = Box.CutRight(ref row, 96).Inset(8, 0);
        if (_isFresh || !ui.Entry.IsIn(NameField))
            ui.Entry.Begin(NameField, _name);
        ui.Entry.Edit(ui, row);
        _name = ui.Entry.Text;

        bool isEntered = !_isFresh && (ui.Input.WasStruck(Key.Enter) || ui.Input.WasStruck(Key.KpEnter));
        _isFresh = false;
        if (ui.Button(accept, _isSaving ? "Save" : "Open", tint: Theme.Accent, isEnabled: _name.Length > 0) || isEntered)
            Choose(_name);
        if (ui.Button(cancel, "Cancel") || ui.Input.WasStruck(Key.Escape))
            IsOpen = false;
        canvas.Rectangle(box, Theme.Night, 8);
        _scroller.Draw(ui, box.Inset(0, 4), room => DrawEntries(ui, room.Inset(4, 0)));
    }

    private float DrawEntries(Ui ui, Box room)
    {
        foreach ((string name, bool isFolder) in _entries)
        {
            Box row = Box.CutTop(ref room, 28);
            if (row.Bottom < 0 || row.Y > ui.Screen.Bottom)
                continue;
            Touch touch = ui.Touch($"file {name}", row);
            if (touch.IsLit)
                ui.Canvas.Rectangle(row, Theme.Raised, 6);
            (string icon, Color colour) = isFolder ? ("folder", Theme.Muted) : ("preset", Theme.Accent);
            ui.Canvas.Icon(icon, Box.CutLeft(ref row, 34).Centre, 15, colour);
            ui.Canvas.Label(name, row, Theme.Normal, Theme.Ink);
            if (touch.WasClicked && _isSaving && !isFolder)
                (_name, _isFresh) = (name, true);
            else if (touch.WasClicked)
                Choose(name);
        }

        return room.Y;
    }

    private void Begin(bool isSaving, string name)
    {
        (IsOpen, _isSaving, _name, _confirmed, _isFresh) = (true, isSaving, name, null, true);
        Enter(_folder);
    }

    private void Choose(string name)
    {
        if (name.Trim().Length == 0)
            return;
        string path = Path.GetFullPath(name, _folder);
        if (!(path + Path.DirectorySeparatorChar).StartsWith(_fence, StringComparison.Ordinal))
            _problem = $"Only files in {_fence} may be used in this run.";
        else if (Directory.Exists(path))
            Enter(path);
        else if (_isSaving)
            Save(path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? path : path + ".json");
        else
            Finish(session.Open(Path.HasExtension(path) || File.Exists(path) ? path : path + ".json"));
    }

    private void Save(string path)
    {
        if (File.Exists(path) && path != _confirmed)
            (_confirmed, _problem) = (path, $"{Path.GetFileName(path)} exists. Save again to replace it.");
        else
            Finish(session.Save(path));
    }

    private void Finish(bool hasWorked) => (IsOpen, _problem) = (!hasWorked, hasWorked ? "" : session.Notice!);

    private void Enter(string folder)
    {
        bool isListed = session.Try(() => _entries =
        [
            ("..", true),
            .. new DirectoryInfo(folder).EnumerateFileSystemInfos()
                .Where(entry => !entry.Name.StartsWith('.'))
                .Where(entry => entry is DirectoryInfo || entry.Extension.ToLowerInvariant() is ".json" or ".ank")
                .OrderBy(entry => entry is FileInfo).ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
                .Select(entry => (entry.Name, entry is DirectoryInfo)),
        ]);
        (_folder, _problem) = isListed ? (folder, "") : (_folder, session.Notice!);
        _scroller.Rewind();
    }
}
