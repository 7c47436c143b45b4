namespace Playground;

/// <summary>The floor that gives a sense of depth, and the grid that things snap to.</summary>
internal static class Backdrop
{
    private const int Reach = 11;

    public static void DrawFloor(ICanvas canvas, Camera camera, float height)
    {
        canvas.Rectangle(camera.View, Theme.Night);
        canvas.Glow(camera.View.Centre, Math.Max(camera.View.Width, camera.View.Height) * 0.62f, Theme.Haze);
        float step = 2 * (float)camera.GridStep;
        Vector3 centre = Vector3.Round(camera.Target / step) * step;
        foreach ((int i, int j, float strength) in Cells())
        {
            Vector3 corner = new(centre.X + i * step, height, centre.Z + j * step);
            Line(corner, corner + Vector3.UnitX * step, strength);
            Line(corner, corner + Vector3.UnitZ * step, strength);
        }

        void Line(Vector3 from, Vector3 to, float strength)
        {
            if (camera.Project(from) is (var start, > 0) && camera.Project(to) is (var end, > 0))
                canvas.Line(start, end, 1, Theme.Blue.Faded(0.13f * strength));
        }
    }

    /// <summary>Dots on the very points where something would land.</summary>
    public static void DrawSnapPoints(ICanvas canvas, Camera camera, Vector3 through)
    {
        float step = (float)camera.GridStep;
        Vector3 axis = camera.FacingAxis, across = new(axis.Z, axis.X, axis.Y), along = new(axis.Y, axis.Z, axis.X);
        Vector3 centre = Vector3.Round(through / step) * step;
        foreach ((int i, int j, float strength) in Cells())
        {
            if (camera.Project(centre + (across * i + along * j) * step) is (var pixel, > 0))
                canvas.Disc(pixel, 1.6f, Theme.Accent.Faded(0.7f * strength));
        }
    }

    private static IEnumerable<(int I, int J, float Strength)> Cells() =>
        from i in Enumerable.Range(-Reach, 2 * Reach + 1)
        from j in Enumerable.Range(-Reach, 2 * Reach + 1)
        let strength = 1 - MathF.Sqrt(i * i + j * j) / Reach
        where strength > 0
        select (i, j, strength);
}
