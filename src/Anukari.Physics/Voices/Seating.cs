namespace Anukari.Physics;

/// <summary>
/// Keeps the sounding voices in the cheapest mix of layouts, and moves them as notes come and go. It looks only at the voices,
/// never at threads or blocks, so the rounding is the same on every run.
/// </summary>
internal sealed class Seating
{
    /// <summary>A layout between the narrowest and the widest is only for what is left over on a few rungs.</summary>
    private const int MiddleGroups = 3;

    private readonly Voice[] _voices;
    private readonly Motion _rest;
    private readonly VoiceGroup[][] _groups;
    private readonly VoiceGroup[] _active;
    private readonly bool[] _isUnsettled;

    /// <summary>For each number of voices, the layout that the cheapest seating of them begins with.</summary>
    private readonly int[] _firstChoice;

    public Seating(Instrument instrument, Stage stage, Voice[] voices)
    {
        Layout[] layouts = instrument.LayoutsFor(stage.Solver.Width);
        (_voices, _rest, _isUnsettled) = (voices, instrument.Rest, new bool[stage.Ladder.Count]);
        Transit = new Motion(instrument.Network, new Vector3D[instrument.Network.NodeCount]);
        _groups = [.. layouts.Select((layout, index) =>
            Enumerable.Range(0, GroupCount(layouts, index, voices.Length))
                .Select(_ => new VoiceGroup(layout, stage.Solver)).ToArray())];
        _active = new VoiceGroup[voices.Length];

        _firstChoice = new int[voices.Length + 1];
        double[] cheapest = new double[voices.Length + 1];
        for (int count = 1; count <= voices.Length; count++)
        {
            double[] costs = Array.ConvertAll(layouts, layout => layout.Cost + cheapest[Math.Max(0, count - layout.Voices)]);
            cheapest[count] = costs.Min();
            _firstChoice[count] = Array.FindLastIndex(costs, cost => cost <= cheapest[count] * (1 + 1e-9));
        }
    }

    public int ActiveCount { get; private set; }

    /// <summary>Room for one voice's motion while it has no seat.</summary>
    public Motion Transit { get; }

    public VoiceGroup this[int index] => _active[index];

    public static long BytesFor(Layout[] layouts, int voices) =>
        layouts.Select((layout, index) => (long)layout.Map.Bytes * GroupCount(layouts, index, voices)).Sum();

    /// <summary>Seats a voice alone for now, in the motion that <see cref="Transit"/> holds.</summary>
    public void AdmitMoving(Voice voice)
    {
        int index = 0;
        while (_groups[0][index].Count > 0)
            index++;
        _groups[0][index].Add(voice, Transit);
        _isUnsettled[voice.Rung] = true;
    }

    public void Dismiss(Voice voice)
    {
        if (voice.Group is not { } group)
            return;
        _isUnsettled[group.Rung] = true;
        group.Remove(voice);
    }

    [MethodImpl(Hot.Loop)]
    public void Settle()
    {
        foreach (Voice voice in _voices)
        {
            if (voice.Group is { } group && group.Rung != voice.Rung)
            {
                group.Bank.Save(voice.Seat, Transit);
                Dismiss(voice);
                AdmitMoving(voice);
            }

            // A new voice's rung is only known now: a bend may have raised it since it started.
            if (voice.IsSounding && voice.Group is null)
                _isUnsettled[voice.Rung] = true;
        }

        bool hasChanged = false;
        for (int rung = 0; rung < _isUnsettled.Length; rung++)
        {
            if (_isUnsettled[rung])
                Reseat(rung);
            (hasChanged, _isUnsettled[rung]) = (hasChanged | _isUnsettled[rung], false);
        }

        if (!hasChanged)
            return;
        ActiveCount = 0;
        foreach (VoiceGroup[] groups in _groups)
        {
            foreach (VoiceGroup group in groups)
            {
                if (group.Count > 0)
                    _active[ActiveCount++] = group;
            }
        }
    }

    /// <summary>Every voice can sit alone, so there is always a seat.</summary>
    private static int GroupCount(Layout[] layouts, int index, int voices)
    {
        int enough = (voices + layouts[index].Voices - 1) / layouts[index].Voices;
        return index == 0 || index == layouts.Length - 1 ? enough : Math.Min(enough, MiddleGroups);
    }

    [MethodImpl(Hot.Loop)]
    private void Reseat(int rung)
    {
        int left = 0;
        foreach (Voice voice in _voices)
            left += voice.IsSounding && voice.Rung == rung ? 1 : 0;
        while (left > 0)
        {
            VoiceGroup? group = null;
            for (int layout = _firstChoice[left]; group is null; layout--)
                group = Fullest(_groups[layout], rung);
            group.IsWanted = true;
            left -= group.Seats.Length;
        }

        foreach (Voice voice in _voices)
        {
            if (!voice.IsSounding || voice.Rung != rung || voice.Group is { IsWanted: true })
                continue;
            Motion motion = voice.Group is null ? _rest : Transit;
            voice.Group?.Bank.Save(voice.Seat, Transit);
            voice.Group?.Remove(voice);
            Vacancy().Add(voice, motion);
        }

        foreach (VoiceGroup[] groups in _groups)
        {
            foreach (VoiceGroup group in groups)
                group.IsWanted = false;
        }
    }

    /// <summary>Keeping the fullest groups means moving the fewest voices.</summary>
    private static VoiceGroup? Fullest(VoiceGroup[] groups, int rung)
    {
        VoiceGroup? fullest = null;
        foreach (VoiceGroup group in groups)
        {
            if (!group.IsWanted && (group.Count == 0 || group.Rung == rung) && group.Count > (fullest?.Count ?? -1))
                fullest = group;
        }

        return fullest;
    }

    private VoiceGroup Vacancy()
    {
        for (int layout = 0; ; layout++)
        {
            foreach (VoiceGroup group in _groups[layout])
            {
                if (group.IsWanted && group.Count < group.Seats.Length)
                    return group;
            }
        }
    }
}
