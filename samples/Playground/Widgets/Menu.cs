namespace Playground;

/// <summary>A line of a menu. One without an action is a heading.</summary>
internal sealed record MenuItem(string Text, Action? Choose = null, bool IsCurrent = false, string Tip = "");

/// <summary>A list that drops down from a control, in as many columns as it needs.</summary>
internal sealed class Menu(Box owner, IReadOnlyList<MenuItem> items)
{
    private const float RowHeight = 28, ColumnWidth = 196;
    private const int MostRows = 15;

    public void Draw(Ui ui)
    {
        List<List<MenuItem>> columns = Columns();
        var box = new Box(owner.X, owner.Bottom + 4, columns.Count * ColumnWidth + 12, columns.Max(c => c.Count) * RowHeight + 12)
            .Within(ui.Screen.Inset(6, 6));
        if (ui.Input.WasStruck(Key.Escape) || (ui.Input.WasPressed() && !ui.IsOver(box)))
            ui.Menu = null;
        ui.Canvas.Card(box, Theme.Panel, Theme.Faint);
        foreach ((int column, List<MenuItem> rows) in columns.Index())
        {
            foreach ((int row, MenuItem item) in rows.Index())
                DrawItem(ui, item, new(box.X + 6 + column * ColumnWidth, box.Y + 6 + row * RowHeight, ColumnWidth, RowHeight));
        }
    }

    private static void DrawItem(Ui ui, MenuItem item, Box box)
    {
        if (item.Choose is null)
        {
            ui.Canvas.Label(item.Text.ToUpperInvariant(), box.Inset(10, 0), Theme.Heading, Theme.Blue);
            return;
        }

        Touch touch = ui.Touch($"menu {box}", box, item.Tip.Length > 0 ? item.Text : "", item.Tip);
        if (touch.IsLit)
            ui.Canvas.Rectangle(box, Theme.Hovered, 6);
        ui.Canvas.Label(item.Text, box.Inset(10, 0), Theme.Normal, item.IsCurrent ? Theme.Accent : Theme.Ink);
        if (!touch.WasClicked)
            return;
        ui.Menu = null;
        item.Choose();
    }

    /// <summary>A heading stays in one column with its items, where they fit in one.</summary>
    private List<List<MenuItem>> Columns()
    {
        List<List<MenuItem>> columns = [[]];
        foreach ((int index, MenuItem item) in items.Index())
        {
            int rows = 1 + (item.Choose is null ? items.Skip(index + 1).TakeWhile(next => next.Choose is not null).Count() : 0);
            if (columns[^1].Count > 0 && columns[^1].Count + rows > MostRows)
                columns.Add([]);
            columns[^1].Add(item);
        }

        return columns;
    }
}
