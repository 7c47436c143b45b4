using System.Buffers.Binary;

namespace Anukari.Audio;

/// <summary>Finds the header and the tracks of a standard MIDI file and merges them into one sequence.</summary>
internal static class MidiFileParser
{
    private const int ChunkHeaderBytes = 8;
    private const int HeaderFieldBytes = 6;
    private const int RiffHeaderBytes = 12;
    private const int IndependentTracksFormat = 2;

    public static bool Recognizes(ReadOnlySpan<byte> start) => start.StartsWith("MThd"u8) || IsRmid(start);

    public static MidiSequence Parse(ReadOnlySpan<byte> file)
    {
        int start = IsRmid(file) ? FindRmidData(file) : 0;
        ReadOnlySpan<byte> header = file[start..];
        if (header.IsEmpty)
            throw new InvalidDataException("it is empty.");
        if (!header.StartsWith("MThd"u8))
            throw new InvalidDataException($"it is not a MIDI file: there is no 'MThd' header at byte {start}.");
        if (header.Length < ChunkHeaderBytes + HeaderFieldBytes)
            throw new InvalidDataException($"it is truncated: it ends at byte {file.Length}, inside its header.");

        uint headerBytes = BinaryPrimitives.ReadUInt32BigEndian(header[4..]);
        int format = BinaryPrimitives.ReadUInt16BigEndian(header[8..]);
        int tracks = BinaryPrimitives.ReadUInt16BigEndian(header[10..]);
        if (headerBytes < HeaderFieldBytes || headerBytes > header.Length - ChunkHeaderBytes)
            throw new InvalidDataException($"its header gives its own length as {headerBytes} bytes; 6 is usual.");
        if (format > IndependentTracksFormat)
            throw new InvalidDataException($"its header gives MIDI format {format}; the formats are 0, 1 and 2.");

        var timeline = new MidiTimeline(division: BinaryPrimitives.ReadInt16BigEndian(header[12..]));
        ReadTracks(file, start + ChunkHeaderBytes + (int)headerBytes, tracks, format, timeline);
        return timeline.ToSequence();
    }

    private static void ReadTracks(ReadOnlySpan<byte> file, int position, int tracks, int format, MidiTimeline timeline)
    {
        int found = 0;
        int unknownChunks = 0;
        while (found < tracks && file.Length - position >= ChunkHeaderBytes)
        {
            ReadOnlySpan<byte> chunk = file[position..];
            if (chunk[0] == 0)
            {
                // Some programs pad chunks to an even length, or files to a whole block.
                position++;
                continue;
            }

            long claimedEnd = position + ChunkHeaderBytes + (long)BinaryPrimitives.ReadUInt32BigEndian(chunk[4..]);
            int end = (int)Math.Min(claimedEnd, file.Length);
            if (chunk.StartsWith("MTrk"u8))
            {
                var track = new MidiTrackParser(file[..end], position + ChunkHeaderBytes, ++found, isCutShort: end < claimedEnd);
                track.ReadInto(timeline);
                if (format == IndependentTracksFormat)
                    timeline.EndSection();
            }
            else if (end == claimedEnd)
            {
                unknownChunks++;
            }

            position = end;
        }

        // Programs differ on whether chunks that are not tracks count in the header.
        if (found + unknownChunks < tracks || (found == 0 && tracks > 0))
            throw new InvalidDataException($"it is truncated or damaged: track {found + 1} of {tracks} is missing.");
    }

    private static bool IsRmid(ReadOnlySpan<byte> file) =>
        file.Length >= RiffHeaderBytes && file.StartsWith("RIFF"u8) && file[8..].StartsWith("RMID"u8);

    private static int FindRmidData(ReadOnlySpan<byte> file)
    {
        for (long position = RiffHeaderBytes; position + ChunkHeaderBytes < file.Length;)
        {
            ReadOnlySpan<byte> chunk = file[(int)position..];
            if (chunk.StartsWith("data"u8))
                return (int)position + ChunkHeaderBytes;
            long size = BinaryPrimitives.ReadUInt32LittleEndian(chunk[4..]);
            position += ChunkHeaderBytes + size + size % 2;
        }

        throw new InvalidDataException("it is an RMID file with no 'data' chunk.");
    }
}
