namespace Playground;

/// <summary>The scene, and what the mouse does in it.</summary>
internal sealed class Viewport(Ui ui, Session session)
{
    private readonly Vibration _vibration = new();
    private readonly Dictionary<string, Vector3> _badgePlaces = [];
    private Diagram _diagram = new(PresetSource.Blank, []);
    private int _lineage = -1;
    private Node? _hovered;
    private Grip? _grip;
    private bool _isSteering;

    public Camera Camera { get; } = new();

    public bool Snaps { get; set; }

    public Linking? Linking { get; private set; }

    /// <summary>Where on the screen there is something to pick: one point for each entity.</summary>
    public IEnumerable<Vector2> Landmarks =>
        _diagram.Nodes.DistinctBy(node => node.Owner).Select(node => node.Pixel).Where(Camera.View.Contains);

    public void ShowAll() => Camera.Frame([.. _diagram.Nodes.Select(node => node.Home)]);

    public void CancelLink() => Linking = null;

    /// <summary>Starts a link of one kind, from whatever is chosen next.</summary>
    public void BeginLink(LinkKind kind) => Offer(new Linking(_diagram, kind, null));

    /// <summary>Starts a link of any kind from the selection.</summary>
    public void LinkSelection()
    {
        if (session.Selection.Id.Length > 0 && _diagram.Find(session.Selection.Id) is { } start)
            Offer(new Linking(_diagram, null, start));
    }

    /// <summary>Takes the lit node under the pointer as the link's next end. Returns whether there was one.</summary>
    public bool ChooseLinkEnd()
    {
        if (Linking is not { } linking || TargetUnderPointer() is not { } end)
            return false;
        Linking = null;
        Preset before = session.Preset;
        if (linking.Start is null)
            Offer(linking.From(_diagram, end));
        else
            session.Edit(_ => linking.FinishAt(end));
        if (session.Preset.Links.Except(before.Links).FirstOrDefault() is { } made)
            session.Selection = new(made.Id, made);
        return true;
    }

    /// <summary>Adds an entity under the pointer, if that is in the scene.</summary>
    public void Drop(EntityKind kind)
    {
        if (!ui.IsOver(Camera.View))
            return;
        string id = session.Preset.NewId(kind.Name);
        Vector3D place = Snapped(Camera.Unproject(ui.Input.Pointer, Camera.Target));
        double size = Math.Clamp(10 * Camera.GridStep, 0.01, 100);
        bool isAdded = session.Edit(preset => kind.Template switch
        {
            // Without drag it would ring for ever.
            Body body => preset.Add(body with { Id = id, Position = place, Damping = 6 }),
            Shape shape => preset.Add(shape with { Id = id, Position = place, Size = size }),
            _ => preset.Add(kind, id, place),
        });
        if (isAdded)
            session.Selection = new(id);
    }

    public void Draw(Box view)
    {
        Camera.View = view;
        FollowPreset();
        _vibration.Apply(_diagram, session.Player.Synthesizer, session.Rest, ui.FrameSeconds);
        foreach (Node node in _diagram.Nodes)
            (node.Pixel, node.Scale) = Camera.Project(node.Home + node.Swing);
        ui.Clipped(view, () =>
        {
            float floor = Math.Min(_diagram.Low.Y - 0.12f * _diagram.Size, Camera.Target.Y - Camera.Distance / 6);
            Backdrop.DrawFloor(ui.Canvas, Camera, floor);
            if (Snaps)
                Backdrop.DrawSnapPoints(ui.Canvas, Camera, _grip is { } grip ? Diagram.Narrow(grip.Position) : Camera.Target);
            if (Linking?.Start is { Scale: > 0 } start)
                ui.Canvas.Line(start.Pixel, _hovered?.Pixel ?? ui.Input.Pointer, 2, PendingColour(Linking));
            new Painter(ui.Canvas, _diagram, session.Selection, Linking).Draw(_hovered, Overlay.Pulse(ui));
            new Overlay(ui, session, this).Draw(view);
        });
    }

    public void Interact()
    {
        Input input = ui.Input;
        Touch touch = ui.Touch("scene", Camera.View);
        _hovered = Linking is not null ? TargetUnderPointer()
            : touch.IsHovered && !input.IsAnyDown ? NodeUnderPointer()
            : null;
        if (_hovered is not null)
            ui.Cursor = MouseCursor.PointingHand;
        if (touch.IsHovered)
            Camera.Zoom(input.Wheel);
        if (touch.IsHovered && (input.WasPressed(MouseButton.Right) || input.WasPressed(MouseButton.Middle)))
            _isSteering = true;

        if (touch.WasPressed && !ChooseLinkEnd())
            Press();
        else if (touch.IsHeld && input.HasDragged && _grip is { } grip)
            Move(grip);
        else if (_isSteering || (touch.IsHeld && input.HasDragged))
            Steer();
        if (touch.WasReleased && !input.HasDragged && _grip is null && TargetUnderPointer() is null && NodeUnderPointer() is null)
            ClickBetweenNodes();
        _grip = input.IsDown() ? _grip : null;
        _isSteering &= input.IsAnyDown;
    }

    private Color PendingColour(Linking linking) =>
        _hovered is not null && linking.KindAt(_hovered) is { } kind ? Theme.Of(kind) : linking.Colour;

    private void FollowPreset()
    {
        bool isAnother = _lineage != session.History.Current.Lineage;
        if (isAnother)
            _badgePlaces.Clear();
        if (!ReferenceEquals(_diagram.Preset, session.Preset))
            (_diagram, Linking, _hovered) = (new Diagram(session.Preset, _badgePlaces), null, null);
        if (!isAnother)
            return;
        (_lineage, _grip) = (session.History.Current.Lineage, null);
        _vibration.Forget();
        ShowAll();
    }

    private void Offer(Linking linking)
    {
        Linking = linking.IsHopeless ? null : linking;
        if (linking.IsHopeless)
            session.Tell("There is nothing yet that this link could join. Drag in its two ends first.");
    }

    private Node? NodeUnderPointer() => _diagram.NodeAt(ui.Input.Pointer, node => node.Form != NodeForm.Midpoint);

    private Node? TargetUnderPointer() => Linking is { } linking && ui.IsOver(Camera.View)
        ? _diagram.NodeAt(ui.Input.Pointer, node => linking.KindAt(node) is not null)
        : null;

    private void Press()
    {
        if (Linking is not null || NodeUnderPointer() is not { } node || !ReferenceEquals(_diagram.Preset, session.Preset))
            return;
        session.Selection = new(node.Owner);
        if (node.Body is { } body)
            session.Strike(body);
        if (node.Owner.Length == 0)
            return;
        Vector3D position = (Vector3D?)session.Preset.GetValue(node.Owner, "position") ?? Snapped(node.Home);
        _grip = new(node.Owner, position, node.Home, Camera.Unproject(ui.Input.Pointer, node.Home));
    }

    private void ClickBetweenNodes()
    {
        session.Selection = Linking is not null ? session.Selection : _diagram.EdgeAt(ui.Input.Pointer) switch
        {
            { Link: { } link } => new(link.Id, link),
            { From: var part } => new(part.Owner),
            null => Selection.None,
        };
        Linking = null;
    }

    private void Move(Grip grip)
    {
        Vector3 moved = Camera.Unproject(ui.Input.Pointer, grip.Plane) - grip.Grabbed;
        if (ui.Input.Motion != default)
            session.Edit(preset => preset.Move(grip.Id, Snapped(Diagram.Narrow(grip.Position) + moved)), ui.Gesture);
    }

    private void Steer()
    {
        if (ui.Input.IsShiftDown || ui.Input.IsDown(MouseButton.Middle) || ui.Input.IsDown(MouseButton.Right))
            Camera.Pan(ui.Input.Motion);
        else
            Camera.Orbit(ui.Input.Motion);
    }

    /// <summary>On the grid, or else rounded to less than a pixel, so that saved numbers stay short.</summary>
    private Vector3D Snapped(Vector3 place)
    {
        double step = Camera.GridStep / (Snaps ? 1 : 100);
        return new(Round(place.X), Round(place.Y), Round(place.Z));

        double Round(float metres) => Math.Round(Math.Round(metres / step) * step, 9) + 0.0;
    }

    /// <summary>An entity that is being dragged: where it was, and where in which plane the pointer took hold.</summary>
    private sealed record Grip(string Id, Vector3D Position, Vector3 Plane, Vector3 Grabbed);
}
