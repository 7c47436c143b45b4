namespace Anukari.Physics;

/// <summary>Steps banks of voices. It has no state, so any number of threads may use one.</summary>
internal abstract class Solver(SolverKernel kernel, int width)
{
    public SolverKernel Kernel { get; } = kernel;

    /// <summary>The number of lanes.</summary>
    public int Width { get; } = width;

    /// <summary>Takes the exciters' signals from <paramref name="work"/>, and leaves there what the pickups heard.</summary>
    public abstract void Run(Bank bank, Workspace work, int frames, int substeps, WorkerPool? pool);

    /// <summary>Steps one segment, with its neighbours' positions from a page of the halo.</summary>
    public abstract void StepSegment(Bank bank, in Segment segment, int haloPage);

    /// <summary>
    /// Copies the positions at a segment's seams to a page of the halo. The seams of <paramref name="share"/> are those that
    /// this same thread will read for.
    /// </summary>
    public abstract void FillHalo(Bank bank, in Segment segment, int haloPage, (int FirstSeam, int EndSeam) share);

    /// <summary>Notes in the bank each lane's greatest squared speed, which is NaN if any is not finite.</summary>
    public abstract void MeasureSpeeds(Bank bank);

    /// <summary>Has every loop over links compiled, on a bank that will not be used again.</summary>
    public abstract void Rehearse(Bank bank);
}

/// <inheritdoc/>
internal sealed unsafe class Solver<T>(SolverKernel kernel) : Solver(kernel, sizeof(T) / sizeof(double))
    where T : unmanaged, IWide<T>
{
    [MethodImpl(Hot.Loop)]
    public override void Run(Bank bank, Workspace work, int frames, int substeps, WorkerPool? pool)
    {
        Layout layout = bank.Layout;
        bool isExcited = work.ActiveDrivers.Length > 0, isGripped = false;
        foreach (Driver driver in work.ActiveDrivers)
            isGripped |= driver.Grips;
        for (int frame = 0, step = 0; frame < frames; frame++)
        {
            if (bank.IsGliding)
                Glide(bank);
            for (int end = step + substeps; step < end; step++)
            {
                if (isExcited)
                    Push(bank, work, step);
                if (layout.FirstContact < layout.Bundles.Length)
                    RunContacts(bank);
                if (bank.Segments is { } segments)
                    segments.Step(pool, wasMoved: step == 0 || isGripped || (bank.IsGliding && step + substeps == end));
                else
                    RunRows(bank, layout.Segments[0]);
                if (isGripped)
                    Rub(bank, work, step);
                if (step == 0)
                    *(T*)(bank.Memory.Address + layout.Map.Kick) = *(T*)(bank.Memory.Address + layout.Map.Step);
                Listen(bank, work, step);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void StepSegment(Bank bank, in Segment segment, int haloPage)
    {
        if (bank.Layout.LinksAreAlike)
            Sweep<T, AlikeLinks<T>>.Seams(bank, segment, haloPage);
        else
            Sweep<T, DistinctLinks<T>>.Seams(bank, segment, haloPage);
        RunRows(bank, segment);
    }

    [MethodImpl(Hot.Loop)]
    public override void FillHalo(Bank bank, in Segment segment, int haloPage, (int FirstSeam, int EndSeam) share)
    {
        byte* memory = bank.Memory.Address;
        Layout layout = bank.Layout;
        var halo = (Triple<T>*)(memory + layout.Map.Halo + haloPage * layout.Map.HaloPage) - layout.Segments[0].FirstSeam;
        for (int index = segment.FirstSeam; index < segment.EndSeam; index++)
        {
            var position = (Triple<T>*)(memory + layout.Bundles[index].Near);
            int reader = layout.Segments[0].FirstSeam + (layout.Bundles[index].Far - layout.Map.Halo) / sizeof(Triple<T>);
            bool staysHere = reader >= share.FirstSeam && reader < share.EndSeam;
            if (staysHere || !Platform.TryCopyPastCache((byte*)position, (byte*)(halo + index), sizeof(Triple<T>)))
                halo[index] = new(position->X, position->Y, position->Z);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void MeasureSpeeds(Bank bank)
    {
        byte* memory = bank.Memory.Address;
        var point = (PointLanes<T>*)memory;
        T greatest = default, poison = default;
        foreach (Row row in bank.Layout.Rows)
        {
            T squared = (point++->Momentum * ((BodyLanes<T>*)(memory + row.Material))->Speed).SquaredAbove(default);
            greatest = greatest.Max(squared);
            poison += squared - squared;
        }

        *(T*)(memory + bank.Layout.Map.Speeds) = greatest + poison;
    }

    public override void Rehearse(Bank bank)
    {
        Sweep<T, AlikeLinks<T>>.Rehearse(bank);
        Sweep<T, DistinctLinks<T>>.Rehearse(bank);
    }

    [MethodImpl(Wide.Inline)]
    private static void RunRows(Bank bank, in Segment segment)
    {
        if (bank.Layout.LinksAreAlike)
            Sweep<T, AlikeLinks<T>>.Rows(bank, segment);
        else
            Sweep<T, DistinctLinks<T>>.Rows(bank, segment);
    }

    [MethodImpl(Wide.Inline)]
    private static void RunContacts(Bank bank)
    {
        if (bank.Layout.LinksAreAlike)
            Sweep<T, AlikeLinks<T>>.Contacts(bank, bank.Layout.FirstContact);
        else
            Sweep<T, DistinctLinks<T>>.Contacts(bank, bank.Layout.FirstContact);
    }

    /// <summary>Moves every modulated number one frame along its slope.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Glide(Bank bank)
    {
        byte* memory = bank.Memory.Address;
        var slope = (Triple<T>*)(memory + bank.Layout.Map.Slopes);
        foreach (Cell cell in bank.Layout.MovingCells)
            *(Triple<T>*)(memory + cell.Offset) += *slope++;
    }

    [MethodImpl(Hot.Loop)]
    private static void Push(Bank bank, Workspace work, int step)
    {
        byte* memory = bank.Memory.Address, weights = bank.Weights.Address;
        foreach (Driver driver in work.ActiveDrivers)
        {
            if (driver.Grips)
                continue;
            T impulse = ((T*)work.Signals[driver.Index].Address)[step];
            foreach (Tap tap in bank.Layout.DriverTaps[driver.Index])
            {
                var point = (PointLanes<T>*)(memory + tap.Point);
                point->Momentum = point->Momentum.PlusScaled(*(Triple<T>*)(weights + tap.Weight), impulse);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Rub(Bank bank, Workspace work, int step)
    {
        byte* memory = bank.Memory.Address, weights = bank.Weights.Address;
        foreach (Driver driver in work.ActiveDrivers)
        {
            if (!driver.Grips)
                continue;
            GripLanes<T>* grip = (GripLanes<T>*)work.Signals[driver.Index].Address + step;
            foreach (Tap tap in bank.Layout.DriverTaps[driver.Index])
            {
                var body = (BodyLanes<T>*)(memory + tap.Material);
                Laws<T>.Rub(ref *(PointLanes<T>*)(memory + tap.Point), *body, *(Triple<T>*)(weights + tap.Weight), *grip);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Listen(Bank bank, Workspace work, int step)
    {
        byte* memory = bank.Memory.Address, weights = bank.Weights.Address;
        T* heard = (T*)work.Heard.Address + step;
        foreach (Tap[] taps in bank.Layout.PickupTaps)
        {
            T sum = default;
            foreach (Tap tap in taps)
            {
                var body = (BodyLanes<T>*)(memory + tap.Material);
                sum += Laws<T>.Velocity(*(PointLanes<T>*)(memory + tap.Point), *body, *(Triple<T>*)(weights + tap.Weight));
            }

            *heard = sum;
            heard += work.Steps;
        }
    }
}
