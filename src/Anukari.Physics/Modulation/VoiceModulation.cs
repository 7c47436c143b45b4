namespace Anukari.Physics;

/// <summary>Runs one voice's modulators, once a tick, and leaves the result in its context.</summary>
internal sealed class VoiceModulation(Instrument instrument, VoiceContext voice)
{
    /// <summary>
    /// A modulator that modulates another is a tick behind. At a note's start, this many rounds let a chain catch up.
    /// </summary>
    private const int SettlingRounds = 3;

    private readonly ModulatorSource[] _sources = instrument.Modulators;
    private readonly ModulationPlan _plan = instrument.Modulation;
    private readonly ModulatorState[] _states = new ModulatorState[instrument.Modulators.Length];
    private readonly double[] _amounts = new double[instrument.Modulation.Wires.Length];

    /// <summary>Whether anything differs between the last tick and this.</summary>
    public bool IsMoving { get; private set; }

    /// <summary>Starts every modulator at its value for this note, with no glide to it.</summary>
    public void Start(in Key key)
    {
        Array.Clear(_states, 0, _states.Length);
        _plan.Resting.CopyTo(voice.Now);
        for (int index = 0; index < _sources.Length; index++)
        {
            if (_sources[index].Routing.Reaches(key) || _sources[index].Routing.IsOpen)
                Trigger(index, key);
        }

        for (int round = 0; round < SettlingRounds; round++)
            Evaluate(0, isSmoothed: false);
        Hold();
    }

    /// <summary>Takes up where another instrument's modulators are, by their ids.</summary>
    public void TakeOver(VoiceModulation other, int[] sources, in Key key)
    {
        Start(key);
        for (int index = 0; index < sources.Length; index++)
        {
            if (sources[index] >= 0)
                _states[index] = other._states[sources[index]];
        }

        for (int round = 0; round < SettlingRounds; round++)
            Evaluate(0, isSmoothed: true);
        Hold();
    }

    /// <summary>A further note, in a voice that notes share.</summary>
    public void Press(in Key key)
    {
        for (int index = 0; index < _sources.Length; index++)
        {
            if (_sources[index].Routing.Reaches(key))
                Trigger(index, key);
        }
    }

    public void Lift(in Key key)
    {
        for (int index = 0; index < _states.Length; index++)
        {
            if (_states[index].Key.Serial == key.Serial)
                _states[index].Key = key;
        }
    }

    /// <summary>
    /// The modulation as a note that has just been pressed would have it at once, for its exciters to start from.
    /// </summary>
    public void Anticipate(Blends blends)
    {
        for (int index = 0; index < _amounts.Length; index++)
        {
            Wire wire = _plan.Wires[index];
            ModulatorState copy = _states[wire.Source];
            double value = copy.IsTriggered ? _sources[wire.Source].Advance(ref copy, voice, 0) : 0;
            _amounts[index] = voice.Now[wire.Depth] * wire.Signal(value);
        }

        Blend(blends);
    }

    [MethodImpl(Hot.Loop)]
    public void Tick(double seconds)
    {
        if (_amounts.Length == 0)
            return;
        voice.Now.CopyTo(voice.Before);
        IsMoving = Evaluate(seconds, isSmoothed: true);
    }

    private void Hold()
    {
        voice.Now.CopyTo(voice.Before);
        IsMoving = false;
    }

    private void Trigger(int index, in Key key)
    {
        _states[index].Key = key;
        _sources[index].Trigger(ref _states[index], voice);
        _states[index].IsTriggered = true;
    }

    [MethodImpl(Hot.Loop)]
    private bool Evaluate(double seconds, bool isSmoothed)
    {
        for (int index = 0; index < _sources.Length; index++)
        {
            ref ModulatorState state = ref _states[index];
            double value = state.IsTriggered ? _sources[index].Advance(ref state, voice, seconds) : 0;
            state.Value = isSmoothed ? Sample.Approach(state.Value, value, seconds, voice.Now[_sources[index].Smoothing]) : value;
        }

        for (int index = 0; index < _amounts.Length; index++)
        {
            ref Wire wire = ref _plan.Wires[index];
            _amounts[index] = voice.Now[wire.Depth] * wire.Signal(_states[wire.Source].Value);
        }

        return Blend(voice.Now);
    }

    [MethodImpl(Hot.Loop)]
    private bool Blend(Blends blends)
    {
        bool hasChanged = false;
        for (int blend = 0; blend < blends.Sums.Length; blend++)
        {
            double sum = 0, product = 1;
            foreach (int wire in _plan.BlendWires[blend])
                _plan.Wires[wire].Apply(_amounts[wire], ref sum, ref product);
            hasChanged |= sum != blends.Sums[blend] || product != blends.Products[blend];
            (blends.Sums[blend], blends.Products[blend]) = (sum, product);
        }

        return hasChanged;
    }
}
