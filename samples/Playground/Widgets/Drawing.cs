namespace Playground;

/// <summary>Shapes and text, made of a canvas's few strokes.</summary>
internal static class Drawing
{
    private const int CornerPoints = 6;

    public static Vector2 Heading(float angle) => new(MathF.Cos(angle), MathF.Sin(angle));

    extension(ICanvas canvas)
    {
        public void Rectangle(Box box, Color colour, float radius = 0, Color? middle = null)
        {
            int steps = radius > 0 ? CornerPoints : 1;
            Span<Vector2> outline = stackalloc Vector2[4 * steps];
            Box core = box.Inset(radius, radius);
            for (int point = 0; point < outline.Length; point++)
            {
                int corner = point / steps;
                outline[point] = new Vector2(corner is 0 or 3 ? core.Right : core.X, corner < 2 ? core.Bottom : core.Y)
                    + radius * Heading((corner + point % steps / (CornerPoints - 1f)) * MathF.PI / 2);
            }

            canvas.Fill(outline, colour, box.Centre, middle ?? colour);
        }

        public void Card(Box box, Color fill, Color border, float radius = 8)
        {
            canvas.Rectangle(box, border, radius);
            canvas.Rectangle(box.Inset(1, 1), fill, Math.Max(0, radius - 1));
        }

        public void Disc(Vector2 centre, float radius, Color colour, Color? middle = null, Vector2 shift = default)
        {
            Span<Vector2> outline = stackalloc Vector2[Math.Clamp((int)(radius * 2), 8, 48)];
            for (int point = 0; point < outline.Length; point++)
                outline[point] = centre + radius * Heading(MathF.Tau * point / outline.Length);
            canvas.Fill(outline, colour, centre + shift, middle ?? colour);
        }

        public void Glow(Vector2 centre, float radius, Color colour) => canvas.Disc(centre, radius, colour.Faded(0), colour);

        public void Arc(Vector2 centre, float radius, float width, Color colour, float from = 0, float to = MathF.Tau) =>
            canvas.Curve(t => centre + radius * Heading(float.Lerp(from, to, t)), radius > 8 ? 36 : 16, width, colour);

        /// <summary>Follows a path from 0 to 1.</summary>
        public void Curve(Func<float, Vector2> path, int steps, float width, Color colour)
        {
            for (int step = 0; step < steps; step++)
                canvas.Line(path((float)step / steps), path((step + 1f) / steps), width, colour);
        }

        /// <summary>One line of text, cut short to fit. An alignment of 0 is left, and 1 is right.</summary>
        public void Label(string text, Box box, TextStyle style, Color colour, float alignment = 0)
        {
            text = text[..Math.Min(text.Length, 200)].ReplaceLineEndings(" ");
            float width = canvas.Measure(text, style);
            for (; width > box.Width + 0.5f && text.Length > 1; width = canvas.Measure(text, style))
                text = text[..^2] + "…";
            canvas.Text(text, new(box.X + (box.Width - width) * alignment, box.Centre.Y - style.Height / 2f), style, colour);
        }

        public List<string> Wrap(string text, float width, TextStyle style)
        {
            List<string> lines = [];
            foreach (string paragraph in text[..Math.Min(text.Length, 800)].Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                string line = "";
                foreach (string word in paragraph.Split(' '))
                {
                    bool fits = line.Length == 0 || canvas.Measure($"{line} {word}", style) <= width;
                    if (!fits)
                        lines.Add(line);
                    line = fits ? $"{line} {word}".TrimStart() : word;
                }

                lines.Add(line);
            }

            return lines;
        }

        /// <summary>Wraps text at the top of a box, and takes its room from that box.</summary>
        public void Paragraph(string text, ref Box box, TextStyle style, Color colour)
        {
            foreach (string line in canvas.Wrap(text, box.Width, style))
                canvas.Label(line, Box.CutTop(ref box, style.Height + 3), style, colour);
        }

        public float ParagraphHeight(string text, float width, TextStyle style) =>
            canvas.Wrap(text, width, style).Count * (style.Height + 3);
    }
}
