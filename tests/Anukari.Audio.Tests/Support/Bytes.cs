using System.Text;

namespace Anukari.Audio.Tests;

/// <summary>Spells out files by hand, without the library's writers.</summary>
internal static class Bytes
{
    public static byte[] Hex(string digits) => Convert.FromHexString(digits.Replace(" ", "", StringComparison.Ordinal));

    public static byte[] Text(string text) => Encoding.Latin1.GetBytes(text);

    public static byte[] Little(long value, int size) => [.. Enumerable.Range(0, size).Select(i => (byte)(value >> 8 * i))];

    public static byte[] Big(long value, int size) => [.. Enumerable.Reverse(Little(value, size))];

    public static byte[] LittleChunk(string code, byte[] body, long? size = null) =>
        [.. Text(code), .. Little(size ?? body.Length, 4), .. body];

    public static byte[] BigChunk(string code, byte[] body, long? size = null) =>
        [.. Text(code), .. Big(size ?? body.Length, 4), .. body];

    public static byte[] Joined(IEnumerable<byte[]> parts) => [.. parts.SelectMany(part => part)];

    public static byte[] Wav(params byte[][] chunks) => LittleChunk("RIFF", [.. Text("WAVE"), .. Joined(chunks)]);

    public static byte[] WavFormat(int tag = 1, int channels = 1, long rate = 8000, int bits = 16, int? frameBytes = null) =>
        LittleChunk("fmt ",
        [
            .. Little(tag, 2), .. Little(channels, 2), .. Little(rate, 4), .. Little(0, 4),
            .. Little(frameBytes ?? channels * ((bits + 7) / 8), 2), .. Little(bits, 2),
        ]);

    public static byte[] Aiff(string kind, params byte[][] chunks) => BigChunk("FORM", [.. Text(kind), .. Joined(chunks)]);

    /// <summary>One channel at 44,100 Hz.</summary>
    public static byte[] AiffFormat(int frames, int bits, string compression = "") =>
        BigChunk("COMM", [0, 1, .. Big(frames, 4), .. Big(bits, 2), .. Hex("400E AC44 0000 0000 0000"), .. Text(compression)]);

    public static byte[] Midi(int format, int division, params string[] tracks) =>
        [.. MidiHeader(format, tracks.Length, division), .. Joined(tracks.Select(track => BigChunk("MTrk", Hex(track))))];

    public static byte[] MidiHeader(int format, int tracks, int division) =>
        BigChunk("MThd", [.. Big(format, 2), .. Big(tracks, 2), .. Big(division, 2)]);
}
