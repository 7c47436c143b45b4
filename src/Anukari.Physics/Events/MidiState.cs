namespace Anukari.Physics;

/// <summary>
/// Where the controllers of the sixteen channels stand, and how MPE groups the channels. Channels count from 1.
/// </summary>
internal sealed class MidiState
{
    public const int SustainPedal = 64, AllSoundOff = 120, ResetControllers = 121, AllNotesOff = 123;

    private const int ModulationWheel = 1, Volume = 7, Pan = 10, Expression = 11, SoftPedal = 67;
    private const int DataEntry = 6, DataEntryFine = 38, NrpnFine = 98, Nrpn = 99, RpnFine = 100, Rpn = 101;
    private const int BendRangeParameter = 0, MpeParameter = 6;
    private const int LowerMaster = 1, UpperMaster = 16;

    private readonly ChannelState[] _channels = [.. Enumerable.Range(0, 17).Select(_ => new ChannelState())];
    private Preset? _preset;
    private int _lowerMembers;
    private int _upperMembers;

    /// <summary>Takes a preset's bend ranges and zone, and keeps the controllers where they stand.</summary>
    public void Configure(Preset preset)
    {
        bool isSameZone = _preset is { } last && last.PlayMode == preset.PlayMode
            && (last.Mpe.Upper, last.Mpe.Channels) == (preset.Mpe.Upper, preset.Mpe.Channels);
        _preset = preset;
        if (isSameZone)
            return;
        int members = preset.PlayMode == PlayMode.Mpe ? preset.Mpe.Channels : 0;
        (_lowerMembers, _upperMembers) = preset.Mpe.Upper ? (0, members) : (members, 0);
    }

    public void Reset()
    {
        foreach (ChannelState channel in _channels)
            channel.Reset();
        Preset preset = _preset!;
        _preset = null;
        Configure(preset);
    }

    /// <summary>The master channel of the zone that a channel carries notes for, or the channel itself.</summary>
    public int MasterOf(int channel) =>
        channel > LowerMaster && channel <= LowerMaster + _lowerMembers ? LowerMaster
        : channel < UpperMaster && channel >= UpperMaster - _upperMembers ? UpperMaster
        : channel;

    /// <summary>From 0 to 1. Until a member channel has its own value, it has its master's.</summary>
    public double Controller(int channel, int number)
    {
        int value = _channels[channel].Controllers[number];
        if (value < 0)
            value = _channels[MasterOf(channel)].Controllers[number];

        // General MIDI's starting values.
        return (value >= 0 ? value : number switch { Volume => 100, Pan => 64, Expression => 127, _ => 0 }) / 127.0;
    }

    public bool IsSustained(int channel) =>
        _channels[channel].Controllers[SustainPedal] >= 64 || _channels[MasterOf(channel)].Controllers[SustainPedal] >= 64;

    public double Wheel(int channel) => _channels[channel].Wheel;

    public double Pressure(int channel) => Math.Max(_channels[channel].Pressure, _channels[MasterOf(channel)].Pressure) / 127.0;

    public double Aftertouch(in Key key) => _channels[key.Channel].Aftertouch[key.Number] / 127.0;

    /// <summary>In semitones: a channel's own bend and its master's.</summary>
    public double Bend(int channel)
    {
        int master = MasterOf(channel);
        double bend = _channels[master].Wheel * (_channels[master].BendRange ?? _preset!.BendRange);
        return master == channel
            ? bend
            : bend + _channels[channel].Wheel * (_channels[channel].BendRange ?? _preset!.Mpe.BendRange);
    }

    public void SetWheel(int channel, double amount) => _channels[channel].Wheel = amount;

    /// <summary>Notes that a key has gone down, and returns a seed for its noise.</summary>
    public int Press(in Key key)
    {
        _channels[key.Channel].Aftertouch[key.Number] = 0;
        return (_channels[key.Channel].Presses[key.Number]++ * 2048 + (key.Channel - 1) * 128 + key.Number) * 4099;
    }

    public void Apply(MidiMessage message)
    {
        ChannelState channel = _channels[message.Channel];
        int first = message.Data1 & 127, second = message.Data2 & 127;
        if (message.Command == MidiCommand.Aftertouch)
            channel.Aftertouch[first] = (byte)second;
        else if (message.Command == MidiCommand.ChannelPressure)
            channel.Pressure = first;
        else if (message.Command == MidiCommand.ControlChange)
            Control(message.Channel, first, second);
    }

    private void Control(int number, int controller, int value)
    {
        ChannelState channel = _channels[number];
        channel.Controllers[controller] = (sbyte)value;
        int parameter = channel.Controllers[Rpn] == 0 ? channel.Controllers[RpnFine] : -1;
        bool canLeadZone = _preset!.PlayMode == PlayMode.Mpe && number is LowerMaster or UpperMaster;
        if (controller == ResetControllers)
            channel.EndGestures();
        else if (controller is Nrpn or NrpnFine)
            channel.Controllers[Rpn] = channel.Controllers[RpnFine] = -1;
        else if (controller == DataEntry && parameter == BendRangeParameter)
            SetBendRange(number, value);
        else if (controller == DataEntryFine && parameter == BendRangeParameter)
            SetBendRange(number, Math.Floor(channel.BendRange ?? _preset!.BendRange) + value / 100.0);
        else if (controller == DataEntry && parameter == MpeParameter && canLeadZone)
            SetZone(number, Math.Min(value, 15));
    }

    /// <summary>A range that is sent to one member channel holds for all of its zone.</summary>
    private void SetBendRange(int number, double semitones)
    {
        int master = MasterOf(number);
        for (int other = 1; other <= 16; other++)
        {
            if (other == number || (master != number && other != master && MasterOf(other) == master))
                _channels[other].BendRange = semitones;
        }
    }

    /// <summary>The newer zone takes the channels that it needs from the other.</summary>
    private void SetZone(int master, int members)
    {
        int left = members == 0 ? 15 : Math.Max(0, 14 - members);
        (_lowerMembers, _upperMembers) =
            master == LowerMaster ? (members, Math.Min(_upperMembers, left)) : (Math.Min(_lowerMembers, left), members);
        for (int channel = 1; channel <= 16; channel++)
        {
            if (MasterOf(channel) == master)
                _channels[channel].BendRange = null;
        }
    }

    private sealed class ChannelState
    {
        /// <summary>Below zero until one is sent.</summary>
        public readonly sbyte[] Controllers = new sbyte[128];
        public readonly byte[] Aftertouch = new byte[128];
        public readonly ushort[] Presses = new ushort[128];
        public int Pressure;
        public double Wheel;
        public double? BendRange;

        public ChannelState() => Reset();

        public void Reset()
        {
            for (int number = 0; number < 128; number++)
                (Controllers[number], Presses[number]) = (-1, 0);
            BendRange = null;
            EndGestures();
        }

        /// <summary>
        /// Reset All Controllers, as MIDI's RP-015 has it: the wheels, expression, the pedals, pressure and the parameter
        /// numbers. Volume, pan and the knobs that shape the sound stay.
        /// </summary>
        public void EndGestures()
        {
            for (int number = 0; number < 128; number++)
            {
                Aftertouch[number] = 0;
                if (number is ModulationWheel or Expression or (>= SustainPedal and <= SoftPedal) or (>= NrpnFine and <= Rpn))
                    Controllers[number] = -1;
            }

            (Pressure, Wheel) = (0, 0);
        }
    }
}
