namespace Anukari.Presets;

/// <summary>The plugin's bodies and microphones.</summary>
internal static class AnkNetwork
{
    public static Entity ReadBody(AnkFile file, AnkMessage message)
    {
        string id = AnkParts.Id("body", message.Whole(1));
        if (message.Toggle(5) == true)
        {
            foreach (int field in (int[])[3, 4, 8, 9])
                file.SkipInaudible(message, field, "the mass and damping of anchors");
            return file.Placed(new Anchor(id, default), message, 7);
        }
        Body body = file.With(file.Placed(new Body(id, default, 1), message, 7), ("mass", message.Number(3)));

        // The drag force is taken as damping * mass^scaling * velocity; here the power is always 1.
        double? damping = message.Number(4) * Math.Pow(body.Mass, (message.Number(9) ?? 0) - 1);
        return file.With(body, ("damping", damping), ("dampingFollow", message.Number(8)));
    }

    public static Microphone ReadMicrophone(AnkFile file, AnkMessage message)
    {
        Microphone microphone = (Microphone)Microphone.Kind.Template with
        {
            Id = AnkParts.Id("microphone", message.Whole(1)),
            Output = message.Toggle(8) ?? true,
        };
        AnkMessage compressor = message.Child(7, "compressor");
        return file.With(
            file.Facing(file.Placed(microphone, message, 9), message, 10),
            ("gainDb", message.Number(4)), ("pan", message.Number(6)),
            ("directionality", message.Number(11)), ("isotropy", message.Number(12)),
            ("compressor.thresholdDb", compressor.Number(1)), ("compressor.ratio", compressor.Number(2)),
            ("compressor.attack", compressor.Number(3)), ("compressor.release", compressor.Number(4)),
            ("compressor.makeupDb", compressor.Number(5)));
    }
}
