using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Anukari.Audio;

/// <summary>Turns floats between a file's byte order and the processor's.</summary>
internal static class ByteOrder
{
    public static void SwapFloatsIfForeign(Span<byte> bytes, PcmLayout layout)
    {
        if (layout.IsBigEndian != BitConverter.IsLittleEndian)
            return;
        if (layout.Encoding == SampleEncoding.Float32)
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes));
        else
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
    }
}
