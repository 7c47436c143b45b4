namespace Anukari.Physics;

/// <summary>The lanes of a bank that one voice has.</summary>
internal readonly record struct Seat(int FirstLane, int EndLane);

/// <summary>The state of the few voices that are stepped together, and the ways to reach one voice's lanes in it.</summary>
internal sealed class Bank
{
    private readonly int _width;

    public Bank(Layout layout, Solver solver)
    {
        (Layout, _width) = (layout, layout.Width);
        Memory = new AlignedBuffer(layout.Map.Bytes / sizeof(double));
        Weights = layout.TableMoves ? Memory : layout.Table;
        Links = layout.AlikeLinks ?? Weights;
        if (layout.TableMoves)
            layout.Table.Span.CopyTo(Memory.Span[(layout.Map.Table / sizeof(double))..]);
        Segments = layout.Segments.Length > 1 ? new SegmentedStep(solver, this) : null;
    }

    public Layout Layout { get; }

    public AlignedBuffer Memory { get; }

    /// <summary>What <see cref="Tap.Weight"/> is an offset into.</summary>
    public AlignedBuffer Weights { get; }

    /// <summary>What <see cref="Bundle.Material"/> is an offset into.</summary>
    public AlignedBuffer Links { get; }

    public SegmentedStep? Segments { get; }

    /// <summary>Whether any slope is other than zero.</summary>
    public bool IsGliding { get; set; }

    /// <summary>Puts a voice into its lanes.</summary>
    [MethodImpl(Hot.Loop)]
    public void Load(Seat seat, Motion motion, VoiceContext voice)
    {
        Retune(seat, voice);
        for (int node = 0; node < motion.Positions.Length; node++)
        {
            int at = PointIndex(seat, node);
            double speed = SpeedFactor(seat, node);
            Write(at, motion.Positions[node]);
            Write(at + 3 * _width, speed > 0 ? motion.Velocities[node] * (1 / speed) : default);
        }

        Span<double> lengths = Memory.Span[(Layout.Map.Lengths / sizeof(double) + seat.FirstLane)..];
        ReadOnlySpan<int> links = Layout.LinkInSlot;
        double kick = voice.Kick;
        for (int bundle = 0, slots = Layout.Slots; bundle < Layout.Bundles.Length; bundle++)
        {
            for (int slot = 0; slot < slots; slot++)
            {
                int link = links[bundle * slots + slot];
                lengths[bundle * _width + slot] = link < 0 ? 0 : motion.LengthBefore(link, kick);
            }
        }

        // Again, for the moving anchors that the positions overwrote.
        Glide(seat, voice);
    }

    [MethodImpl(Hot.Loop)]
    public void Save(Seat seat, Motion motion)
    {
        for (int node = 0; node < motion.Positions.Length; node++)
        {
            int at = PointIndex(seat, node);
            motion.Positions[node] = Read(at);
            motion.Velocities[node] = Read(at + 3 * _width) * SpeedFactor(seat, node);
        }
    }

    /// <summary>Empties a voice's lanes. With no step and no mobility they stay as they are.</summary>
    [MethodImpl(Hot.Loop)]
    public void Clear(Seat seat)
    {
        Span<double> memory = Memory.Span[..(Layout.Map.Table / sizeof(double))];
        for (int lane = seat.FirstLane; lane < seat.EndLane; lane++)
        {
            for (int at = lane; at < memory.Length; at += _width)
                memory[at] = 0;
        }
    }

    /// <summary>Writes all that depends on the length of a voice's step.</summary>
    [MethodImpl(Hot.Loop)]
    public void Retune(Seat seat, VoiceContext voice)
    {
        Span<double> memory = Memory.Span;
        for (int lane = seat.FirstLane; lane < seat.EndLane; lane++)
        {
            memory[Layout.Map.Step / sizeof(double) + lane] = voice.Step;
            memory[Layout.Map.Kick / sizeof(double) + lane] = voice.Kick;
        }

        foreach (Cell cell in Layout.BodyCells)
        {
            for (int slot = 0; slot < cell.Slots.Length; slot++)
            {
                if (cell.Slots[slot] is { } body)
                    Write(cell.Offset / sizeof(double) + seat.FirstLane + slot, body.Evaluate(voice.Now, voice));
            }
        }

        Glide(seat, voice);
    }

    /// <summary>Sets the modulated numbers on their way from the last tick's values to this one's.</summary>
    [MethodImpl(Hot.Loop)]
    public void Glide(Seat seat, VoiceContext voice)
    {
        int slope = Layout.Map.Slopes / sizeof(double) + seat.FirstLane;
        foreach (Cell cell in Layout.MovingCells)
        {
            for (int slot = 0; slot < cell.Slots.Length; slot++)
            {
                if (cell.Slots[slot] is not { IsModulated: true } coefficient)
                    continue;
                Vector3D from = coefficient.Evaluate(voice.Before, voice);
                Vector3D perFrame = (coefficient.Evaluate(voice.Now, voice) - from) * (1.0 / Clock.TickFrames);
                Write(cell.Offset / sizeof(double) + seat.FirstLane + slot, from + perFrame * voice.Clock.Phase);
                Write(slope + slot, perFrame);
            }

            slope += 3 * _width;
        }
    }

    public void Push(Seat seat, int node, Vector3D impulse)
    {
        int at = PointIndex(seat, node) + 3 * _width;
        Write(at, Read(at) + impulse);
    }

    [MethodImpl(Wide.Inline)]
    public Vector3D Position(Seat seat, int node) => Read(PointIndex(seat, node));

    /// <summary>As <see cref="Solver.MeasureSpeeds"/> last found it.</summary>
    public double GreatestSquaredSpeed(Seat seat)
    {
        double greatest = 0;
        for (int lane = seat.FirstLane; lane < seat.EndLane; lane++)
            greatest = Math.Max(greatest, Memory.Span[Layout.Map.Speeds / sizeof(double) + lane]);
        return greatest;
    }

    [MethodImpl(Wide.Inline)]
    private int PointIndex(Seat seat, int node)
    {
        Place place = Layout.Places[node];
        return place.Row * MemoryMap.VectorsPerRow * _width + seat.FirstLane + place.Slot;
    }

    [MethodImpl(Wide.Inline)]
    private double SpeedFactor(Seat seat, int node)
    {
        Place place = Layout.Places[node];
        return Memory.Span[Layout.Rows[place.Row].Material / sizeof(double) + 2 * _width + seat.FirstLane + place.Slot];
    }

    [MethodImpl(Wide.Inline)]
    private Vector3D Read(int at)
    {
        Span<double> memory = Memory.Span;
        return new(memory[at], memory[at + _width], memory[at + 2 * _width]);
    }

    [MethodImpl(Wide.Inline)]
    private void Write(int at, Vector3D value)
    {
        Span<double> memory = Memory.Span;
        (memory[at], memory[at + _width], memory[at + 2 * _width]) = (value.X, value.Y, value.Z);
    }
}
