namespace Playground;

/// <summary>A row for each parameter of an entity. Names, units, ranges and tooltips all come from the catalogue.</summary>
internal sealed class ParameterRows(Ui ui, Session session, string id)
{
    private const float RowHeight = 31, LabelWidth = 136;

    // What a target is when it is no entity's id, but a place on a shape.
    private static readonly Body Place = new("", default, 1);

    // The id may be edited, and these rows are drawn to their end with the preset that they began with.
    private readonly Preset _preset = session.Preset;

    public void Draw(ref Box room, EntityKind kind, string prefix = "")
    {
        foreach (Parameter parameter in kind.Parameters.Where(IsShown).OrderBy(one => one.Type == ParameterType.Group))
        {
            string path = prefix + parameter.Name;
            object? value = _preset.GetValue(id, path);
            if (parameter.Type == ParameterType.Group)
                DrawGroup(ref room, parameter, path, value);
            else
                DrawRow(Box.CutTop(ref room, RowHeight).Inset(0, 2), parameter, path, value);
        }
    }

    private static bool IsShown(Parameter parameter) =>
        parameter.Type != ParameterType.List && parameter.Name is not ("demo" or "description");

    private static string Tip(Parameter parameter) => parameter.Description + parameter.Type switch
    {
        ParameterType.Number or ParameterType.WholeNumber =>
            $"\nFrom {Wording.Short(parameter.Minimum)} to {Wording.Short(parameter.Maximum)} {parameter.Unit}".TrimEnd()
            + ". Drag the value, with Shift for fine steps, or click it and type. A right click restores the default.",
        _ => "",
    };

    private void DrawGroup(ref Box room, Parameter group, string path, object? value)
    {
        Box.CutTop(ref room, 8);
        Box row = Box.CutTop(ref room, RowHeight);
        ui.Heading(row, Wording.Title(group.Name));
        if (group.IsNullable && ui.Switch(Key(path), row, value is not null))
            Set(path, value is null ? group.Kinds[0].Template : null);
        if (value is not null)
            Draw(ref room, group.Kinds[0], path + ".");
    }

    private void DrawRow(Box row, Parameter parameter, string path, object? value)
    {
        bool isVector = parameter.Type is ParameterType.Position or ParameterType.Direction;
        Box label = Box.CutLeft(ref row, isVector ? 76 : LabelWidth);
        ui.Touch(Key(path) + " label", label, Wording.Title(parameter.Name), Tip(parameter));
        ui.Canvas.Label(Wording.Title(parameter.Name), label, new(15), Theme.Ink.Faded(0.8f));
        switch (parameter.Type)
        {
            case ParameterType.Number or ParameterType.WholeNumber:
                DrawNumber(row, parameter, path, value is int whole ? whole : (double?)value);
                break;
            case ParameterType.Position or ParameterType.Direction:
                float width = (row.Width + 3) / 3;
                foreach (string axis in (string[])[path + ".x", path + ".y", path + ".z"])
                {
                    Box field = Box.CutLeft(ref row, width) with { Width = width - 3 };
                    DrawNumber(field, parameter, axis, (double?)_preset.GetValue(id, axis));
                }

                break;
            case ParameterType.Toggle when ui.Switch(Key(path), row, value is true):
                Set(path, value is not true);
                break;
            case ParameterType.Choice:
                DrawChoice(row, path, (string?)value, parameter.Choices);
                break;
            case ParameterType.Text when path == "parameter" && _preset.Find(id) is Modulation modulation:
                object target = modulation.Targets is [string first, ..] ? _preset.Find(first) ?? Place : (object)_preset;
                DrawChoice(row, path, modulation.Parameter, Catalogue.KindOf(target).ModulatableNames);
                break;
            case ParameterType.Text or ParameterType.Reference:
                DrawText(row, path, (string?)value ?? "");
                break;
            case ParameterType.References:
                string names = string.Join(", ", ((ValueList<string>)value!).Take(9).DefaultIfEmpty("none"));
                ui.Canvas.Label(names, row.Inset(8, 0), Theme.Small, Theme.Muted);
                break;
        }
    }

    private void DrawChoice(Box box, string path, string? value, IEnumerable<string> choices)
    {
        if (ui.Dropdown(Key(path), box, Wording.Title(value ?? "auto"), new(15)))
            ui.Menu = new(box, [.. choices.Select(one => new MenuItem(Wording.Title(one), () => Set(path, one), one == value))]);
    }

    private void DrawText(Box box, string path, string value)
    {
        if (!ui.Entry.IsIn(Key(path)))
        {
            if (DrawField(box, path, value, "").WasClicked)
                ui.Entry.Begin(Key(path), value);
        }
        else if (ui.Entry.Edit(ui, box) is { } text && Set(path, text) && path == "id")
        {
            session.Selection = new(text);
        }
    }

    private void DrawNumber(Box box, Parameter parameter, string path, double? value)
    {
        bool isAxis = parameter.Type is ParameterType.Position or ParameterType.Direction;
        string shown = value is { } number ? Wording.Short(isAxis ? Math.Round(number, 3) + 0.0 : number) : "";
        if (ui.Entry.IsIn(Key(path)))
        {
            // What is shown is rounded, so it must not replace the value unless it was changed.
            if (ui.Entry.Edit(ui, box) is { } text && text != shown)
                Set(path, text.Trim().Length == 0 ? null : Wording.Number(text) ?? (object)text);
            return;
        }

        Touch touch = DrawField(box, path, shown, isAxis ? "" : parameter.Unit, Scrub.Share(parameter, value));
        if (touch.IsLit)
            ui.Cursor = MouseCursor.ResizeEw;
        if (touch.WasClicked && !ui.Input.HasDragged)
            ui.Entry.Begin(Key(path), shown);
        else if (touch.IsHeld && ui.Input.HasDragged && ui.Input.Motion.X != 0)
            Set(path, Scrub.Moved(parameter, value, ui.Input), ui.Gesture);
        else if (touch.IsHovered && ui.Input.WasPressed(MouseButton.Right))
            Set(isAxis ? path[..^2] : path, parameter.Default);
    }

    private Touch DrawField(Box box, string path, string text, string unit, float? share = null)
    {
        Touch touch = ui.Touch(Key(path), box);
        ui.Canvas.Rectangle(box, touch.IsLit ? Theme.Hovered : Theme.Raised, 6);
        if (share > 0.01f)
            ui.Canvas.Rectangle(new Box(box.X + 5, box.Bottom - 2, (box.Width - 10) * share.Value, 2), Theme.Accent.Faded(0.7f));
        box = box.Inset(8, 0);
        ui.Canvas.Label(unit, box, Theme.Small, Theme.Muted, 1);
        bool isAbsent = text.Length == 0 && _preset.GetValue(id, path) is null;
        ui.Canvas.Label(isAbsent ? "auto" : text, box, new(15), isAbsent ? Theme.Muted : Theme.Ink);
        return touch;
    }

    private string Key(string path) => $"field {id} {path}";

    private bool Set(string path, object? value, int? gesture = null) =>
        session.Edit(preset => preset.WithValue(id, path, value), gesture);
}
