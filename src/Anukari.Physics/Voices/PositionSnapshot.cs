namespace Anukari.Physics;

/// <summary>The bodies' positions, passed from the audio thread to any other. The writer never waits.</summary>
internal sealed class PositionSnapshot
{
    private readonly Vector3D[] _rest;
    private readonly Vector3D _centre;

    // One is read while the other is written.
    private readonly Vector3D[][] _pages = new Vector3D[2][];
    private int _version;

    public PositionSnapshot(Instrument instrument)
    {
        (_rest, _centre, Count) = (instrument.Rest.Positions, instrument.Network.Centre, instrument.Network.BodyCount);
        _pages[0] = [.. _rest.Take(Count).Select(position => position + _centre)];
        _pages[1] = [.. _pages[0]];
    }

    public int Count { get; }

    /// <summary>Each body's rest, plus its distance from rest in every voice.</summary>
    [MethodImpl(Hot.Loop)]
    public void Publish(Voice[] voices)
    {
        Vector3D[] page = _pages[(_version + 1) & 1];
        for (int body = 0; body < page.Length; body++)
            page[body] = _rest[body] + _centre;
        foreach (Voice voice in voices)
        {
            for (int body = 0; voice.Group is not null && body < page.Length; body++)
            {
                Vector3D moved = voice.Group.Bank.Position(voice.Seat, body) - _rest[body];
                if (moved.Dot(moved) < double.MaxValue)
                    page[body] += moved * voice.Output.Level;
            }
        }

        Interlocked.Increment(ref _version);
    }

    public void Read(Span<Vector3D> positions)
    {
        for (bool isWhole = false; !isWhole;)
        {
            int version = Volatile.Read(ref _version);
            _pages[version & 1].AsSpan(0, positions.Length).CopyTo(positions);
            Interlocked.MemoryBarrier();
            isWhole = Volatile.Read(ref _version) == version;
        }
    }
}
