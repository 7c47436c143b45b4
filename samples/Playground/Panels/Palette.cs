namespace Playground;

/// <summary>Everything that can be dragged into the scene, taken from the library's catalogue.</summary>
internal sealed class Palette(Ui ui, Viewport viewport)
{
    private const int Columns = 4;
    private const float TileHeight = 63;

    private static readonly IGrouping<string, Tile>[] Groups = [.. Tiles().GroupBy(tile => tile.Group)];

    private readonly Scroller _scroller = new();

    public void Draw(Box panel)
    {
        ui.Panel(panel);
        List<(Tile Tile, Touch Touch)> tiles = [];
        _scroller.Draw(ui, panel.Inset(0, 1), room =>
        {
            room = room.Inset(10, 4);
            foreach (IGrouping<string, Tile> group in Groups)
            {
                ui.Heading(Box.CutTop(ref room, 34).Inset(4, 6) with { Height = 28 }, group.Key);
                foreach (Tile[] row in group.Chunk(Columns))
                {
                    Box line = Box.CutTop(ref room, TileHeight);
                    foreach (Tile tile in row)
                        tiles.Add((tile, DrawTile(tile, Box.CutLeft(ref line, room.Width / Columns))));
                }
            }

            return room.Y + 8;
        });

        foreach ((Tile tile, Touch touch) in tiles.Where(one => one.Touch != default))
            Carry(tile, touch);
    }

    private static IEnumerable<Tile> Tiles()
    {
        Tile[] placed = [.. Catalogue.Entities.Where(kind => kind.FindParameter("position") is not null).Select(Placed)];
        return placed.Where(tile => tile.Group == "Basics").Concat(Enum.GetValues<LinkKind>().Select(Linked))
            .Concat(placed.Where(tile => tile.Group != "Basics"));
    }

    private static Tile Placed(EntityKind kind)
    {
        (string group, string use) = kind.Template switch
        {
            Shape => ("Shapes", "Link an exciter and a microphone to any of its bodies."),
            Exciter => ("Exciters", "Link it to bodies with Excite."),
            Modulator => ("Modulators", "Link it to what it should move with Modulate."),
            Microphone => ("Basics", "Link it to bodies with Hear."),
            _ => ("Basics", "Join it to others with springs."),
        };
        return new(group, kind.Name, $"{kind.Description}\nDrag it into the scene. {use}", Theme.Of(kind), kind, null);
    }

    private static Tile Linked(LinkKind kind) => new(
        "Links", kind.ToString(), $"{Wording.Purpose(kind)}\nDrop it on one end, then click the other.",
        Theme.Of(kind), null, kind);

    private static string Caption(string name) => name switch
    {
        "microphone" => "Mic",
        "roundMembrane" => "Drum",
        "audioInput" => "Input",
        "envelopeFollower" => "Follower",
        "noteFollower" => "Note",
        "Excitation" => "Excite",
        "Hearing" => "Hear",
        "DelayLine" => "Delay",
        "Following" => "Follow",
        "Modulation" => "Modulate",
        _ => Wording.Title(name),
    };

    private Touch DrawTile(Tile tile, Box box)
    {
        Touch touch = ui.Touch($"tile {tile.Name}", box, Wording.Title(tile.Name), tile.Tip);
        ui.Canvas.Rectangle(box.Inset(2, 2), touch.IsLit ? Theme.Hovered : Theme.Raised.Faded(0.6f), 8);
        ui.Canvas.Icon(tile.Name, new(box.Centre.X, box.Y + 23), 24, tile.Colour);
        ui.Canvas.Label(Caption(tile.Name), box with { Y = box.Y + 40, Height = 16 }, new(13), Theme.Ink.Faded(0.85f), 0.5f);
        return touch;
    }

    private void Carry(Tile tile, Touch touch)
    {
        ui.Cursor = MouseCursor.PointingHand;
        if (touch.WasPressed && tile.Link is { } link)
            viewport.BeginLink(link);
        else if (touch.WasPressed)
            viewport.CancelLink();
        if (touch.WasReleased && tile.Entity is { } kind)
            viewport.Drop(kind);
        else if (touch.WasReleased)
            viewport.ChooseLinkEnd();
        if (!touch.IsHeld || !ui.Input.HasDragged)
            return;

        // A link's picture keeps clear of what it is about to be dropped on.
        Vector2 at = ui.Input.Pointer + new Vector2(tile.Link is null ? 0 : 26);
        ui.Canvas.Disc(at, 20, Theme.Raised.Faded(0.85f));
        ui.Canvas.Icon(tile.Name, at, 24, tile.Colour);
    }

    private sealed record Tile(string Group, string Name, string Tip, Color Colour, EntityKind? Entity, LinkKind? Link);
}
