using Anukari.Physics;

namespace Playground;

/// <summary>An entity, a link, or both at once, as a spring is. The empty id is the instrument itself.</summary>
internal sealed record Selection(string Id, Link? Link = null)
{
    public static Selection None { get; } = new("");
}

/// <summary>The instrument that is being built and played, and all that the panels can do to it.</summary>
internal sealed class Session : IDisposable
{
    private const float NoticeSeconds = 6;

    private readonly Follower<Vector3D[]> _compiler;
    private readonly Follower<PresetAnalysis> _analyst;
    private SynthesizerStatistics _statistics;
    private Preset? _checked;
    private int _lineage = -1;
    private float _noticeAge;
    private bool _hasWarnedOfClosing;

    /// <param name="first">The instrument to begin with.</param>
    /// <param name="waitsForEdits">Whether each frame waits for the compiler, so that the same events give the same run.</param>
    public Session(Preset first, bool waitsForEdits)
    {
        History = new History(first.WithLinkIds());
        Performer = new Performer(Player);
        _compiler = new(Player.Load, waitsForEdits ? Timeout.InfiniteTimeSpan : TimeSpan.FromMilliseconds(8));
        _analyst = new(revision => new PresetAnalysis(revision.Preset), waitsForEdits ? Timeout.InfiniteTimeSpan : default);
    }

    public History History { get; }

    public Player Player { get; } = new();

    public Performer Performer { get; }

    public Preset Preset => History.Current.Preset;

    public Selection Selection { get; set; } = Selection.None;

    /// <summary>Where the bodies rest, once the synthesizer has caught up with the edits.</summary>
    public Vector3D[]? Rest => _compiler.HasResultFor(Preset) ? _compiler.Result : null;

    public PresetAnalysis? Analysis => _analyst.Result;

    public IReadOnlyList<string> Warnings => _compiler.Refusal is { } refusal ? [refusal] : Analysis?.Warnings ?? [];

    public string? Notice { get; private set; }

    public void Tell(string notice) => (Notice, _noticeAge) = (notice, 0);

    /// <summary>Returns false, and tells the user why, if a file or an edit is refused.</summary>
    public bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (PresetSource.IsRefusal(error))
        {
            Tell(error.Message);
            return false;
        }
    }

    public bool Edit(Func<Preset, Preset> change, int? gesture = null) => Try(() =>
    {
        Preset changed = change(Preset);
        if (changed != Preset)
            History.Edit(changed, gesture);
    });

    public void Open(Preset preset)
    {
        if (History.Current.IsEdited)
            Tell($"Undo brings back your changes to {Wording.Name(Preset)}.");
        History.Open(preset.WithLinkIds());
        Selection = Selection.None;
    }

    public bool Open(string path) => Try(() =>
    {
        Open(PresetSource.Load(path, out IReadOnlyList<string> losses));
        if (losses.Count > 0)
            Tell(string.Join('\n', losses));
    });

    public bool Save(string path) => Try(() =>
    {
        Preset.Save(path);
        History.MarkSaved();
        Tell($"Saved {Path.GetFileName(path)}.");
    });

    public void StepFactory(int step)
    {
        IReadOnlyList<Preset> all = PresetSource.Factory;
        int index = all.Select(preset => preset.Name).ToList().IndexOf(Preset.Name);
        Open(all[(Math.Max(index, step > 0 ? -1 : 0) + step + all.Count) % all.Count]);
    }

    public void DeleteSelection()
    {
        if (Selection.Link is { } link)
            Edit(preset => preset.RemoveLink(link));
        else if (Selection.Id.Length > 0)
            Edit(preset => preset.Remove(Selection.Id));
        Selection = Selection.None;
    }

    public void Reset()
    {
        Performer.StopDemo();
        Player.Played.Reset();
        Player.Synthesizer.Reset();
    }

    /// <summary>Hits a body about as hard as the instrument's own mallet would, or else hard enough to be heard.</summary>
    public void Strike(Body body)
    {
        if (Rest is null)
            return;
        Microphone? microphone = Preset.Microphones is [var first, ..] ? first : null;
        double gainDb = Preset.GainDb + (microphone?.GainDb ?? 0);
        Mallet? mallet = Preset.Exciters.OfType<Mallet>().FirstOrDefault();
        double impulse = mallet?.Impulse ?? Math.Min(0.4 * body.Mass * Math.Pow(10, -gainDb / 20), 1e3);
        Vector3D direction = Preset.Exciters is [var exciter, ..] ? exciter.Direction : microphone?.Direction ?? new(0, 1, 0);
        Player.Synthesizer.Strike(body.Id, impulse, direction, Math.Min(mallet?.Duration ?? 0.0005, 0.01));
    }

    public bool MayClose()
    {
        if (!History.HasUnsavedWork || (_hasWarnedOfClosing && Notice is not null))
            return true;
        _hasWarnedOfClosing = true;
        Tell("There are changes that have not been saved. Close the window again to discard them.");
        return false;
    }

    public void Advance(float seconds)
    {
        if ((_noticeAge += seconds) > NoticeSeconds)
            (Notice, _hasWarnedOfClosing) = (null, false);
        if (!ReferenceEquals(_checked, Preset))
            KeepSelectionValid();
        if (_lineage != History.Current.Lineage)
            Performer.StopDemo();
        _compiler.Follow(History.Current);
        _analyst.Follow(History.Current);
        if (_lineage != History.Current.Lineage && Rest is not null)
        {
            _lineage = History.Current.Lineage;
            Performer.CentreOn(Player.Played.Preset.Range);
        }

        Performer.Advance();
        Player.Advance(seconds);
        ReportTrouble();
    }

    public void Dispose()
    {
        _compiler.Dispose();
        Player.Dispose();
    }

    /// <summary>What was selected may have gone, as by an undo.</summary>
    private void KeepSelectionValid()
    {
        _checked = Preset;
        if (Selection.Link is { } link && !Preset.Links.Contains(link))
            Selection = new(link.Id);
        if (Selection.Link is null && Preset.Find(Selection.Id) is null)
            Selection = Selection.None;
    }

    private void ReportTrouble()
    {
        SynthesizerStatistics now = Player.Synthesizer.Statistics;
        if (now.Explosions > _statistics.Explosions)
            Tell("A voice moved too fast and was returned to rest. Add damping or mass, or excite it more gently.");
        if (now.UnplayableNotes > _statistics.UnplayableNotes)
            Tell("That note is too high for so stiff a network. Play lower, or soften the stiffest springs.");
        _statistics = now;
    }
}
