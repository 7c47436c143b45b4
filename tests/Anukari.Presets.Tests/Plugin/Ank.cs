using Google.Protobuf;

namespace Anukari.Presets.Tests;

/// <summary>Writes the plugin's messages by field number: a double is a float, an int a varint, an array a message.</summary>
internal static class Ank
{
    public const int Model = 1, Link = 2, Body = 3, Microphone = 4, Exciter = 5, Modulator = 6;
    public const int AnyChannel = 1111111, AnyNote = 1111112;

    /// <summary>A file that has every kind of entity, link and route, and every field but the editor's.</summary>
    public static (int, object)[] Everything { get; } =
    [
        (24, "0.9.6"), (16, 2), (17, 5), (25, M((1, 24), (2, 96))), (18, 1), (19, 7), (20, 1),
        (23, AnyChannel), (21, 12), (22, 24), (13, 1.5), (7, -3.0), (8, 0.25), (26, 0.75),
        (2, M((1, 0), (7, Place(0, 1, 0)), (5, 1))),
        (2, M((1, 1), (7, Place(0.1, 0.2, 0.3)), (3, 4.0), (4, 2.0), (8, 0.5), (9, 0.5), (5, 0))),
        (3, M((1, 0), (9, Place(1, 0, 0)), (10, Facing(-1, 0, 0)), (4, -6.0), (6, -0.5), (11, 0.5), (12, 0.25), (8, 0),
            (7, M((1, -20.0), (2, 3.0), (3, 0.002), (4, 0.2), (5, 1.0))))),
        (4, M(
            (1, 0), (10, Place(2, 0, 0)), (11, Facing(0, 0, 1)), (12, 0.5), (4, M((1, 3.0), (2, 125.0), (3, 500.0), (4, 0.1))))),
        ExciterOf(1, 5, (6, 0), (1, 1), (2, -9.0), (5, 0.01), (3, 1), (4, Adsr)),
        ExciterOf(2, 6, (1, -12.0), (2, 2), (3, -1), (4, 7), (5, 50.0), (6, 0.3), (7, Adsr)),
        ExciterOf(3, 7, (1, 0.5), (3, 4.0), (4, 2.0), (2, Adsr)),
        ExciterOf(4, 8, (1, 0.01), (2, 0.02)),
        (10, M((1, 0), (7, Place(3, 0, 0)), (5, M((1, 4), (2, 3.0), (4, 11), (5, 1), (3, 0.4), (6, 1), (7, 0.25), (8, 1))))),
        ModulatorOf(1, 4, (2, Smooth)), ModulatorOf(2, 8, (1, Smooth)), ModulatorOf(3, 9, (1, Smooth)),
        ModulatorOf(4, 10, (1, Smooth)),
        ModulatorOf(5, 11, (2, Smooth), (3, 1)), ModulatorOf(6, 12, (1, 48), (2, Smooth)), ModulatorOf(7, 13, (1, Smooth)),
        ModulatorOf(8, 6, (1, Adsr)), ModulatorOf(9, 14, (1, 0.03), (2, 0.3)),
        LinkOf(0, (Body, 0), (Body, 1), 3, (1, 200.0), (2, 0.7)),
        LinkOf(1, (Body, 1), (Exciter, 0), 4), LinkOf(2, (Exciter, 3), (Body, 1), 4), LinkOf(3, (Microphone, 0), (Body, 1), 5),
        LinkOf(4, (Exciter, 1), (Microphone, 0), 7, (1, 0.25)), LinkOf(5, (Microphone, 0), (Modulator, 9), 7, (1, 0.0)),
        LinkOf(6, (Link, 0), (Modulator, 0), 6, (1, 6), (2, 0.5), (4, 1), (5, 1)),
        Route(M((1, 2), (3, 60)), (Exciter, 0), (Modulator, 8)),
        Route(M((1, AnyChannel), (3, AnyNote)), (Exciter, 1), (Exciter, 2), (Exciter, 3), (Exciter, 4)),
        Route(M((1, 3), (4, 74)), (Modulator, 1)), Route(M((1, 4), (2, M())), (Modulator, 2), (Modulator, 3)),
        (14, M((2, "Tone"), (3, M((Modulator, 7))))),
    ];

    private static (int, object)[] Adsr => M((1, 0.1), (2, 0.2), (3, 0.3), (4, 0.4));

    private static (int, object)[] Smooth => M((1, 0.05));

    public static (int, object)[] M(params (int, object)[] fields) => fields;

    public static (int, object) LinkOf(int id, (int, int) first, (int, int) second, int kind, params (int, object)[] settings) =>
        (1, M((1, id), (2, M((1, M(first)), (2, M(second)))), (kind, settings)));

    public static (int, object) ExciterOf(int id, int kind, params (int, object)[] settings) =>
        (4, M((1, id), (11, Facing(0, 1, 0)), (kind, settings)));

    public static (int, object) ModulatorOf(int id, int kind, params (int, object)[] settings) =>
        (10, M((1, id), (kind, settings)));

    public static (int, object) Route((int, object)[] midiEvent, params (int, int)[] targets) =>
        (6, M([(5, midiEvent), .. targets.Select(target => (4, (object)M(target)))]));

    public static (int, object)[] Place(double x, double y, double z) => M((1, M((1, x), (2, y), (3, z))));

    public static byte[] Encode((int, object)[] fields)
    {
        using var bytes = new MemoryStream();
        using var output = new CodedOutputStream(bytes);
        foreach ((int number, object value) in fields)
        {
            output.WriteTag(number, value switch
            {
                int => WireFormat.WireType.Varint,
                double => WireFormat.WireType.Fixed32,
                _ => WireFormat.WireType.LengthDelimited,
            });
            if (value is int whole)
                output.WriteInt32(whole);
            else if (value is double real)
                output.WriteFloat((float)real);
            else
                output.WriteBytes(
                    value is string text ? ByteString.CopyFromUtf8(text) : ByteString.CopyFrom(Encode(((int, object)[])value)));
        }
        output.Flush();
        return bytes.ToArray();
    }

    private static (int, object)[] Facing(double x, double y, double z) => M((1, Place(x, y, z)));
}
