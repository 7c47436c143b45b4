namespace Anukari.Physics;

/// <summary>Where a body or anchor lies in a layout.</summary>
internal readonly record struct Place(int Row, int Slot);

/// <summary>A vector's worth of nodes.</summary>
/// <param name="Straight">How many of its bundles join each slot to the same slot of the far row.</param>
/// <param name="Crossed">How many, after those, need a shuffle.</param>
/// <param name="Material">The offset of its <see cref="BodyLanes{T}"/>.</param>
internal readonly record struct Row(int Straight, int Crossed, int Material);

/// <summary>
/// A vector's worth of links between two rows, no two of which share a slot at either end. All are byte offsets. The far end of
/// a seam is in the halo.
/// </summary>
internal readonly record struct Bundle(int Near, int Far, int Material, int Order);

/// <summary>Rows that one thread can step while others step the rest.</summary>
internal readonly record struct Segment(int FirstRow, int EndRow, int FirstBundle, int FirstSeam, int EndSeam);

/// <summary>A row that an exciter or a pickup touches, and with what weight along each axis. All are byte offsets.</summary>
internal readonly record struct Tap(int Point, int Weight, int Material);

/// <summary>Three vectors in a bank, and where each slot's three numbers come from.</summary>
internal readonly record struct Cell(int Offset, Coefficient?[] Slots);

/// <summary>
/// One way of spreading a network over lanes. Each voice has <see cref="Slots"/> neighbouring lanes: with one slot a bank steps
/// as many voices as there are lanes, and with as many slots as lanes it steps one voice that much sooner.
/// </summary>
internal sealed class Layout
{
    public required int Width { get; init; }

    public required int Slots { get; init; }

    public int Voices => Width / Slots;

    /// <summary>The time that a step of a bank takes, in straight bundles.</summary>
    public required double Cost { get; init; }

    public required MemoryMap Map { get; init; }

    public required Place[] Places { get; init; }

    public required Row[] Rows { get; init; }

    /// <summary>The rows' own bundles, then the seams, then the contacts.</summary>
    public required Bundle[] Bundles { get; init; }

    public required int FirstContact { get; init; }

    /// <summary>For each bundle and slot, the network's link, or -1.</summary>
    public required int[] LinkInSlot { get; init; }

    public required Segment[] Segments { get; init; }

    /// <summary>Pairs of vectors: the shuffle that brings a far row into line with the near one, and its inverse.</summary>
    public required AlignedBuffer Orders { get; init; }

    /// <summary>The taps' weights and the links' materials, lane by lane.</summary>
    public required AlignedBuffer Table { get; init; }

    /// <summary>Whether modulation reaches the table, so that each bank needs a copy.</summary>
    public required bool TableMoves { get; init; }

    /// <summary>The links' materials as single numbers, where all lanes agree on them.</summary>
    public required AlignedBuffer? AlikeLinks { get; init; }

    public bool LinksAreAlike => AlikeLinks is not null;

    public required Cell[] BodyCells { get; init; }

    public required Cell[] MovingCells { get; init; }

    public required Tap[][] DriverTaps { get; init; }

    public required Tap[][] PickupTaps { get; init; }

    public Seat SeatAt(int index) => new(index * Slots, (index + 1) * Slots);
}
