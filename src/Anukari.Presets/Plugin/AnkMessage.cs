using System.Globalization;
using Google.Protobuf;
using static Google.Protobuf.WireFormat;

namespace Anukari.Presets;

/// <summary>
/// A Protocol Buffers message, read by field number. It remembers which fields were asked for. Generated classes would
/// hide their unknown fields, and would need a compiler in the build.
/// </summary>
internal sealed class AnkMessage
{
    private readonly AnkFile _file;
    private readonly List<Field> _fields = [];

    public AnkMessage(AnkFile file, string path, ByteString bytes)
    {
        (_file, Path) = (file, path);
        using CodedInputStream input = bytes.CreateCodedInput();
        try
        {
            for (uint tag; (tag = input.ReadTag()) != 0; file.CountField())
                _fields.Add(ReadField(input, tag));
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidOperationException)
        {
            throw AnkFile.Unreadable($"the {path} is cut short or garbled", error);
        }
    }

    /// <summary>Its kind and those around it, such as <c>exciter.mallet</c>.</summary>
    public string Path { get; }

    /// <summary>A float as the shortest decimal that stands for it, so that 0.1 is saved as 0.1.</summary>
    public double? Number(int number) => Take(number, WireType.Fixed32).LastOrDefault() is { } field
        ? double.Parse(
            BitConverter.Int32BitsToSingle(field.Bits).ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : null;

    public int? Whole(int number) => Take(number, WireType.Varint).LastOrDefault()?.Bits;

    public bool? Toggle(int number) => Whole(number) is { } whole ? whole != 0 : null;

    public string? Text(int number) => Take(number, WireType.LengthDelimited).LastOrDefault()?.Bytes.ToStringUtf8();

    /// <summary>A message within this one: empty if it is absent, and merged if it is given in parts.</summary>
    public AnkMessage Child(int number, string name)
    {
        List<Field> parts = Take(number, WireType.LengthDelimited);
        return Open(name, parts is [var whole] ? whole.Bytes : ByteString.CopyFrom([.. parts.SelectMany(part => part.Bytes)]));
    }

    public List<AnkMessage> Children(int number, string name) =>
        [.. Take(number, WireType.LengthDelimited).Select(field => Open(name, field.Bytes))];

    /// <summary>Which member of a oneof is set, or 0.</summary>
    public int OneOf(params int[] numbers) => _fields.LastOrDefault(field => numbers.Contains(field.Number))?.Number ?? 0;

    public int Count(int number) => _fields.Count(field => field.Number == number);

    public bool Has(int number) => Count(number) > 0;

    /// <summary>Counts a field as read, and says whether it was there.</summary>
    public bool Skip(int number) => Take(number, null).Count > 0;

    /// <summary>Counts all fields as read, for a message whose loss has its own warning.</summary>
    public void SkipAll() => _fields.ForEach(field => field.IsRead = true);

    public IEnumerable<int> UnreadFields() => _fields.Where(field => !field.IsRead).Select(field => field.Number);

    private static Field ReadField(CodedInputStream input, uint tag)
    {
        (int number, WireType type) = (GetTagFieldNumber(tag), GetTagWireType(tag));
        switch (type)
        {
            case WireType.Varint:
                return new(number, type, input.ReadInt32(), ByteString.Empty);
            case WireType.Fixed32:
                return new(number, type, input.ReadSFixed32(), ByteString.Empty);
            case WireType.LengthDelimited:
                return new(number, type, 0, input.ReadBytes());
            case WireType.Fixed64 or WireType.StartGroup:
                input.SkipLastField();
                return new(number, type, 0, ByteString.Empty);
            default:
                throw AnkFile.Unreadable("it is not in the form of Protocol Buffers");
        }
    }

    private AnkMessage Open(string name, ByteString bytes) =>
        _file.Open(ReferenceEquals(this, _file.Model) ? name : $"{Path}.{name}", bytes);

    private List<Field> Take(int number, WireType? type)
    {
        List<Field> taken = _fields.FindAll(field => field.Number == number && field.Type == (type ?? field.Type));
        taken.ForEach(field => field.IsRead = true);
        return taken;
    }

    private sealed record Field(int Number, WireType Type, int Bits, ByteString Bytes)
    {
        public bool IsRead { get; set; }
    }
}
