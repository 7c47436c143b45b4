namespace Playground;

/// <summary>Shows what is selected, or else the instrument itself.</summary>
internal sealed class Inspector(Ui ui, Session session, Viewport viewport)
{
    private readonly Scroller _scroller = new();
    private Selection? _shown;

    public void Draw(Box panel)
    {
        ui.Panel(panel);
        Selection selection = session.Selection;
        if (selection != _shown)
            _scroller.Rewind();
        _shown = selection;
        if (selection != Selection.None)
            DrawActions(Box.CutBottom(ref panel, 58).Inset(16, 12));
        _scroller.Draw(ui, panel.Inset(0, 1), room => DrawContent(room.Inset(16, 14), selection));
    }

    private float DrawContent(Box room, Selection selection)
    {
        Preset preset = session.Preset;
        if (selection.Link is { Id: "" } link)
        {
            string ends = $"{link.From} to {link.To}";
            DrawHeader(ref room, link.Kind.ToString(), Theme.Of(link.Kind), ends, Wording.Purpose(link.Kind));
            return room.Y;
        }

        Entity? entity = preset.Find(selection.Id);
        EntityKind kind = Catalogue.KindOf(entity ?? (object)preset);
        string description = entity is null && preset.Description.Length > 0 ? preset.Description : kind.Description;
        DrawHeader(ref room, kind.Name, Theme.Of(kind), entity?.Id ?? Wording.Name(preset), description);
        new ParameterRows(ui, session, entity?.Id ?? "").Draw(ref room, kind);
        return room.Y + 12;
    }

    private void DrawHeader(ref Box room, string kind, Color colour, string name, string description)
    {
        Box head = Box.CutTop(ref room, 44), picture = Box.CutLeft(ref head, 44);
        ui.Canvas.Rectangle(picture, Theme.Panel.Toward(colour, 0.14f), 10);
        ui.Canvas.Icon(kind, picture.Centre, 24, colour);
        Box.CutLeft(ref head, 12);
        ui.Canvas.Label(name, Box.CutTop(ref head, 26), Theme.Title, Theme.Ink);
        ui.Canvas.Label(Wording.Title(kind), head, Theme.Small, colour);
        Box.CutTop(ref room, 10);
        ui.Canvas.Paragraph(description, ref room, Theme.Small, Theme.Muted);
        ui.Canvas.Rectangle(Box.CutTop(ref room, 23).Inset(0, 11), Theme.Border);
    }

    private void DrawActions(Box row)
    {
        const string LinkTip = "Lights up all that this can be linked to, in the colour of each link.\nC";
        if (ui.Button(row with { Width = row.Width / 2 - 4 }, "Link…", LinkTip, isEnabled: session.Selection.Id.Length > 0))
            viewport.LinkSelection();
        if (ui.Button(Box.CutRight(ref row, row.Width / 2 - 4), "Delete", "Delete or Backspace"))
            session.DeleteSelection();
    }
}
