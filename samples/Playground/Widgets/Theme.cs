namespace Playground;

/// <summary>Every colour and size of text. A hue means the same in the palette, the scene and the inspector.</summary>
internal static class Theme
{
    public static readonly Color Night = Hex(0x0A0D13), Haze = Hex(0x1A2333), Panel = Hex(0x141922), Raised = Hex(0x1F2632);
    public static readonly Color Hovered = Hex(0x2C3545), Border = Hex(0x29313F);
    public static readonly Color Ink = Hex(0xE9EDF4), Muted = Hex(0x9AA6BA), Faint = Hex(0x5B677B);
    public static readonly Color Accent = Hex(0xFFC163), Danger = Hex(0xFF6B6B);
    public static readonly Color Blue = Hex(0x6FB7FF), Orange = Hex(0xFF9457), Green = Hex(0x5FDDA0), Violet = Hex(0xB79BFF);
    public static readonly Color Pink = Hex(0xFF85B8), Yellow = Hex(0xEBDD6E), Teal = Hex(0x5CD6DC);

    public static readonly TextStyle Small = new(14), Normal = new(16), Strong = new(16, true), Title = new(21, true);
    public static readonly TextStyle Heading = new(13, true);

    public static Color Of(EntityKind kind) => kind.Template switch
    {
        Anchor => Muted,
        Body or Shape or Spring => Blue,
        Contact => Pink,
        Exciter => Orange,
        Microphone => Green,
        DelayLine => Yellow,
        Modulator or Modulation => Violet,
        _ => Accent,
    };

    public static Color Of(LinkKind kind) => kind switch
    {
        LinkKind.Spring => Blue,
        LinkKind.Contact => Pink,
        LinkKind.Excitation => Orange,
        LinkKind.Hearing => Green,
        LinkKind.DelayLine => Yellow,
        LinkKind.Following => Teal,
        _ => Violet,
    };

    public static Color Faded(this Color colour, float opacity) =>
        colour with { A = (byte)(colour.A * Math.Clamp(opacity, 0, 1)) };

    public static Color Toward(this Color from, Color to, float share)
    {
        return new(Mix(from.R, to.R), Mix(from.G, to.G), Mix(from.B, to.B), Mix(from.A, to.A));

        byte Mix(byte a, byte b) => (byte)float.Lerp(a, b, Math.Clamp(share, 0, 1));
    }

    private static Color Hex(int rgb) => new(rgb >> 16, rgb >> 8 & 255, rgb & 255, 255);
}
