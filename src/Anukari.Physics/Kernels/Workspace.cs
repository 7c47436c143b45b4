namespace Anukari.Physics;

/// <summary>
/// One thread's scratch memory for a run of steps: what the exciters do, and what the pickups hear, lane by lane.
/// </summary>
internal sealed class Workspace
{
    private readonly int _width;
    private readonly Driver[] _active;
    private readonly bool[] _isActive;
    private int _activeCount;

    public Workspace(Instrument instrument, int width, int steps)
    {
        (_width, Steps) = (width, steps);
        _active = new Driver[instrument.Drivers.Length];
        _isActive = new bool[instrument.Drivers.Length];
        Signals = [.. instrument.Drivers.Select(driver => new AlignedBuffer(steps * driver.ValuesPerStep * width))];
        Heard = new AlignedBuffer(instrument.Pickups.Length * steps * width);
        VoiceSignal = new double[steps * Grip.Values];
        VoiceHeard = new float[steps];
    }

    /// <summary>The most steps in a run.</summary>
    public int Steps { get; }

    public AlignedBuffer[] Signals { get; }

    public AlignedBuffer Heard { get; }

    /// <summary>Room for one exciter's signal in one voice.</summary>
    public double[] VoiceSignal { get; }

    /// <summary>Room for what one pickup hears in one voice.</summary>
    public float[] VoiceHeard { get; }

    /// <summary>The exciters that act in this run, always in the preset's order, since rounding depends on it.</summary>
    public ReadOnlySpan<Driver> ActiveDrivers
    {
        [MethodImpl(Wide.Inline)]
        get => new(_active, 0, _activeCount);
    }

    public static long BytesFor(Instrument instrument, int width, int steps) =>
        (instrument.Drivers.Sum(driver => (long)driver.ValuesPerStep) + instrument.Pickups.Length)
            * steps * width * sizeof(double);

    [MethodImpl(Hot.Loop)]
    public void BeginRun()
    {
        while (_activeCount > 0)
            _isActive[_active[--_activeCount].Index] = false;
    }

    /// <summary>Gives a voice's lanes an exciter's signal.</summary>
    [MethodImpl(Hot.Loop)]
    public void Drive(Driver driver, Seat seat, ReadOnlySpan<double> signal)
    {
        Span<double> lanes = Signals[driver.Index].Span[..(signal.Length * _width)];
        if (!_isActive[driver.Index])
        {
            _isActive[driver.Index] = true;
            lanes.Clear();
            int place = _activeCount++;
            for (; place > 0 && _active[place - 1].Index > driver.Index; place--)
                _active[place] = _active[place - 1];
            _active[place] = driver;
        }

        for (int lane = seat.FirstLane; lane < seat.EndLane; lane++)
        {
            for (int i = 0, at = lane; i < signal.Length; i++, at += _width)
                lanes[at] = signal[i];
        }
    }

    /// <summary>What a pickup heard in a voice's lanes, made fit for single precision.</summary>
    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<float> Collect(int pickup, Seat seat, int steps)
    {
        ReadOnlySpan<double> lanes = Heard.Span.Slice(pickup * Steps * _width, steps * _width);
        Span<float> heard = VoiceHeard.AsSpan(0, steps);
        int slots = seat.EndLane - seat.FirstLane;
        for (int step = 0, at = seat.FirstLane; step < heard.Length; step++, at += _width)
        {
            double sum = 0;
            foreach (double lane in lanes.Slice(at, slots))
                sum += lane;
            heard[step] = Sample.Tame(sum);
        }

        return heard;
    }
}
