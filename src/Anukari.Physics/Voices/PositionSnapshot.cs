namespace Anukari.Physics;

/// <summary>The bodies' positions, passed from the audio thread to any other. The writer never waits.</summary>
internal sealed class PositionSnapshot
{
    private readonly Vector3D[] _rest;
    private readonly Vector3D _centre;

    // One is read while the other is written.
    private readonly Vector3D[][] _pages;
    private int _version;

    public PositionSnapshot(Instrument instrument)
    {
        (_rest, _centre, Count) = (instrument.Rest.Positions, instrument.Network.Centre, instrument.Network.BodyCount);
        _pages = [new Vector3D[Count], new Vector3D[Count]];
    }

    public int Count { get; }

    /// <summary>Sums each body's distance from rest over the voices.</summary>
    [MethodImpl(Hot.Loop)]
    public void Publish(Voice[] voices)
    {
        Vector3D[] page = _pages[(_version + 1) & 1];
        Array.Clear(page, 0, page.Length);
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

    [MethodImpl(Hot.Loop)]
    public void Read(Span<Vector3D> positions, double magnification)
    {
        for (bool isWhole = false; !isWhole;)
        {
            int version = Volatile.Read(ref _version);
            _pages[version & 1].AsSpan(0, positions.Length).CopyTo(positions);
            Interlocked.MemoryBarrier();
            isWhole = Volatile.Read(ref _version) == version;
        }

        for (int body = 0; body < positions.Length; body++)
            positions[body] = _rest[body] + _centre + positions[body] * magnification;
    }
}
