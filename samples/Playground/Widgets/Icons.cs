namespace Playground;

/// <summary>
/// Pictures on a grid of 24 by 24. Bars part the strokes. A stroke is a row of points, or a letter and its numbers: o is a ring
/// and * a dot (x, y, radius), c an arc (x, y, radius, from and to in degrees), ~ a wave (left, y, right, height, cycles).
/// </summary>
internal static class Icons
{
    private static readonly Dictionary<string, (char Form, float[] Numbers)[]> Pictures = new Dictionary<string, string>
    {
        ["anchor"] = "7,5 17,5 17,15 7,15 7,5|3,15 21,15|7,15 4,20|12,15 9,20|17,15 14,20|21,15 18,20",
        ["body"] = "* 12,12 7",
        ["microphone"] =
            "c 12,6 3.5 180 360|c 12,11 3.5 0 180|8.5,6 8.5,11|15.5,6 15.5,11|c 12,11 7 0 180|12,18 12,22|8,22 16,22",
        ["spring"] = "* 2,12 2|2,12 5,12 7,6 10,18 14,6 17,18 19,12 22,12|* 22,12 2",
        ["contact"] = "* 3,12 2|3,12 10,12|10,5 10,19|14,5 14,19|14,12 21,12|* 21,12 2",
        ["excitation"] = "2,12 14,12|10,7 15,12 10,17|* 20,12 3",
        ["hearing"] = "* 5,12 3|c 5,12 7.5 -45 45|c 5,12 12 -40 40|c 5,12 16.5 -36 36",
        ["delayLine"] = "3,3 3,21|9,6 9,18|15,9 15,15|21,11 21,13",
        ["following"] = "~ 1,12 12 6 2|12,12 22,12|18,8 22,12 18,16",
        ["modulation"] = "~ 1,12 17 5 1|o 20,12 3",
        ["string"] = "* 2,12 2|* 22,12 2|~ 2,12 22 6 0.5|~ 2,12 22 -6 0.5|2,12 22,12",
        ["bar"] = "1,8 23,8 23,14 1,14 1,8|6,14 3,20 9,20 6,14|18,14 15,20 21,20 18,14",
        ["membrane"] = "3,4 21,4 21,20 3,20 3,4|9,4 9,20|15,4 15,20|3,9.3 21,9.3|3,14.7 21,14.7",
        ["roundMembrane"] = "o 12,12 10|o 12,12 5|2,12 22,12|12,2 12,22",
        ["plate"] = "7,6 23,6 17,15 1,15 7,6|1,15 1,18 17,18 23,9 23,6|17,15 17,18",
        ["bell"] = "c 12,9 6 180 360|6,9 5.5,15 3,18 21,18 18.5,15 18,9|* 12,21 1.8",
        ["lattice"] = "12,2 21,7 21,17 12,22 3,17 3,7 12,2|3,7 12,12 21,7|12,12 12,22",
        ["mallet"] = "* 16,8 5|3,21 14,10",
        ["plectrum"] = "c 8.5,8 5 150 270|8.5,3 15.5,3|c 15.5,8 5 270 390|4.2,10.5 12,22 19.8,10.5",
        ["bow"] = "2,22 21,3 18,1.5 10,8 2,18 4,20|10,2 16,22",
        ["oscillator"] = "1,17 8,6 8,18 15,6 15,18 22,6 22,12",
        ["audioInput"] = "2,12 15,12|11,8 15,12 11,16|10,4 21,4 21,20 10,20",
        ["lfo"] = "~ 2,12 22 7 1",
        ["envelope"] = "2,20 7,4 11,12 17,12 22,20",
        ["envelopeFollower"] = "2,20 5,4 12,11 22,15|7,21 7,11|11,21 11,15|15,21 15,17|19,21 19,18",
        ["controller"] = "7,3 7,21|17,3 17,21|* 7,15 3|* 17,8 3",
        ["bend"] = "12,3 12,21|8,7 12,3 16,7|8,17 12,21 16,17|5,12 19,12",
        ["pressure"] = "12,2 12,15|7,10 12,15 17,10|3,20 21,20",
        ["aftertouch"] = "12,2 12,11|8,7 12,11 16,7|2,15 8,15 8,20 16,20 16,15 22,15",
        ["velocity"] = "4,20 4,17|9.3,20 9.3,13|14.7,20 14.7,9|20,20 20,4",
        ["noteFollower"] = "* 8,18 3.6|11,18 11,3 18,7",
        ["macro"] = "o 12,12 9|12,12 17,6",
        ["preset"] = "* 5,18 3|* 12,5 3|* 19,18 3|5,18 12,5 19,18 5,18",
        ["previous"] = "15,5 8,12 15,19",
        ["next"] = "9,5 16,12 9,19",
        ["open"] = "6,9 12,15 18,9",
        ["play"] = "7,4 20,12 7,20 7,4",
        ["stop"] = "6,6 18,6 18,18 6,18 6,6",
        ["undo"] = "9,4 4,9 9,14|4,9 14,9|c 14,14.5 5.5 -90 90|14,20 9,20",
        ["redo"] = "15,4 20,9 15,14|20,9 10,9|c 10,14.5 5.5 90 270|10,20 15,20",
        ["orbit"] = "* 12,12 3|c 12,12 9 -10 290|13.5,-0.5 16,4 11,6",
        ["pan"] = "12,2 12,22|2,12 22,12|9,5 12,2 15,5|9,19 12,22 15,19|5,9 2,12 5,15|19,9 22,12 19,15",
        ["zoom"] = "o 10,10 7|15,15 22,22|7,10 13,10|10,7 10,13",
        ["fit"] = "3,9 3,3 9,3|15,3 21,3 21,9|21,15 21,21 15,21|9,21 3,21 3,15|* 12,12 2.5",
        ["grid"] = "8,3 8,21|16,3 16,21|3,8 21,8|3,16 21,16",
        ["folder"] = "2,5 9,5 12,8 22,8 22,20 2,20 2,5",
    }.ToDictionary(icon => icon.Key, icon => icon.Value.Split('|').Select(Parse).ToArray(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Draws a picture by its name, which for an entity or a link is that of its kind.</summary>
    public static void Icon(this ICanvas canvas, string name, Vector2 centre, float size, Color colour)
    {
        float unit = size / 24, width = Math.Max(1.3f, 1.5f * unit);
        foreach ((char form, float[] n) in Pictures.GetValueOrDefault(name) ?? Pictures["preset"])
        {
            Vector2 first = At(n[0], n[1]);
            if (form == '*')
                canvas.Disc(first, n[2] * unit, colour);
            else if (form == 'o')
                canvas.Arc(first, n[2] * unit, width, colour);
            else if (form == 'c')
                canvas.Arc(first, n[2] * unit, width, colour, float.DegreesToRadians(n[3]), float.DegreesToRadians(n[4]));
            else if (form == '~')
                canvas.Curve(t => Wave(n, t), 24, width, colour);
            else
                Polyline(n);
        }

        Vector2 At(float x, float y) => centre + new Vector2(x - 12, y - 12) * unit;

        Vector2 Wave(float[] n, float t) => At(float.Lerp(n[0], n[2], t), n[1] - n[3] * MathF.Sin(MathF.Tau * n[4] * t));

        void Polyline(float[] n)
        {
            for (int i = 0; i < n.Length; i += 2)
            {
                canvas.Disc(At(n[i], n[i + 1]), width / 2, colour);
                if (i > 0)
                    canvas.Line(At(n[i - 2], n[i - 1]), At(n[i], n[i + 1]), width, colour);
            }
        }
    }

    private static (char, float[]) Parse(string stroke) =>
        (stroke[0], [.. stroke.TrimStart('*', 'o', 'c', '~', ' ').Split(' ', ',').Select(Wording.Number).Select(n => (float)n!)]);
}
