namespace Playground;

/// <summary>
/// Finds places for what a preset gives none. As the camera first sees them, exciters are to the left, microphones to the right,
/// modulators above, and each shape's handle below it.
/// </summary>
internal static class BadgeLayout
{
    private const int PerLine = 9;

    /// <param name="diagram">Its badges are moved.</param>
    /// <param name="found">The places found so far, which are kept so that an edit does not shift what it did not touch.</param>
    public static void Place(Diagram diagram, Dictionary<string, Vector3> found)
    {
        Preset preset = diagram.Preset;
        float gap = diagram.Size * 0.16f;
        Vector3 middle = (diagram.Low + diagram.High) / 2;
        Vector3 down = -Camera.FirstUp * gap, right = Camera.FirstRight * 1.25f * gap;
        Vector3 side = Camera.FirstRight
            * Math.Max(Vector3.Dot(diagram.High - middle, Vector3.Abs(Camera.FirstRight)) + 0.6f * gap, 3.4f * gap);
        Line(preset.Exciters.Select(one => (one.Id, one.Position)), middle - side, down, -right);
        Line(preset.Microphones.Select(one => (one.Id, one.Position)), middle + side, down, right);

        int tallest = Math.Clamp(Math.Max(preset.Exciters.Count, preset.Microphones.Count), 3, PerLine);
        Vector3 above = middle - down * (Math.Max((diagram.High.Y - middle.Y) / gap, tallest / 2f) + 0.7f);
        Line(preset.Modulators.Select(one => (one.Id, one.Position)), above, right, -down);
        if (preset.Modulators.Count > 0)
            Line([("", null)], above - down * (1 + (preset.Modulators.Count - 1) / PerLine), default, default);
        PlaceHandles(diagram, gap);

        void Line(IEnumerable<(string Id, Vector3D? Position)> badges, Vector3 centre, Vector3 step, Vector3 nextLine)
        {
            (string Id, Vector3D? Position)[] all = [.. badges];
            float first = -(Math.Min(all.Length, PerLine) - 1) / 2f;
            foreach ((int index, (string id, Vector3D? position)) in all.Index())
            {
                found.TryAdd(id, centre + step * (first + index % PerLine) + nextLine * (index / PerLine));
                diagram.Find(id)!.Home = position is { } given ? Diagram.Narrow(given) : found[id];
            }
        }
    }

    private static void PlaceHandles(Diagram diagram, float gap)
    {
        ILookup<string, Node> parts = diagram.Nodes.Where(node => node.IsPart).ToLookup(node => node.Owner);
        Vector3? last = null;
        foreach (Shape shape in diagram.Preset.Shapes.OrderBy(s => Vector3.Dot(Diagram.Narrow(s.Position), Camera.FirstRight)))
        {
            float bottom = parts[shape.Id].Min(node => node.Home.Y), front = parts[shape.Id].Max(node => node.Home.Z);
            Vector3 home = new((float)shape.Position.X, bottom - 0.5f * gap, front);
            if (last is { } neighbour && Math.Abs(neighbour.Y - home.Y) < gap)
                home += Camera.FirstRight * Math.Max(0, 1.1f * gap - Vector3.Dot(home - neighbour, Camera.FirstRight));
            last = diagram.Find(shape.Id)!.Home = home;
        }
    }
}
