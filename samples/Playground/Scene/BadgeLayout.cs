namespace Playground;

/// <summary>Finds places for what a preset gives none: exciters to the left, microphones to the right, modulators above.</summary>
internal static class BadgeLayout
{
    private const int PerLine = 8;

    public static void Place(Diagram diagram)
    {
        Preset preset = diagram.Preset;
        float gap = diagram.Size * 0.15f;
        Vector3 middle = (diagram.Low + diagram.High) / 2;
        float reach = Math.Max((diagram.High.X - diagram.Low.X) / 2 + gap, 2.6f * gap);
        ILookup<string, Node> parts = diagram.Nodes.Where(node => node.IsPart).ToLookup(node => node.Owner);
        foreach (Shape shape in preset.Shapes)
        {
            float bottom = parts[shape.Id].Min(node => node.Home.Y), front = parts[shape.Id].Max(node => node.Home.Z);
            diagram.Find(shape.Id)!.Home = new((float)shape.Position.X, bottom - 0.4f * gap, front + 0.9f * gap);
        }

        Vector3 down = -Vector3.UnitY * gap, right = Vector3.UnitX * gap;
        Line(preset.Exciters.Select(one => (one.Id, one.Position)), middle - Vector3.UnitX * reach, down, -right);
        Line(preset.Microphones.Select(one => (one.Id, one.Position)), middle + Vector3.UnitX * reach, down, right);
        Vector3 above = middle with { Y = Math.Max(diagram.High.Y, middle.Y + gap) + 0.8f * gap, Z = diagram.Low.Z };
        Line(preset.Modulators.Select(one => (one.Id, one.Position)), above, right, -down);
        diagram.Find("")?.Home = above - down * (1 + (preset.Modulators.Count - 1) / PerLine);

        void Line(IEnumerable<(string Id, Vector3D? Position)> badges, Vector3 centre, Vector3 step, Vector3 nextLine)
        {
            (string Id, Vector3D? Position)[] all = [.. badges];
            float first = -(Math.Min(all.Length, PerLine) - 1) / 2f;
            foreach ((int index, (string id, Vector3D? position)) in all.Index())
            {
                diagram.Find(id)!.Home = position is { } given
                    ? Diagram.Narrow(given)
                    : centre + step * (first + index % PerLine) + nextLine * (index / PerLine);
            }
        }
    }
}
