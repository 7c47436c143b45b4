namespace Playground;

/// <summary>A preset at one point of its history. Edits keep the lineage, and opening another starts a new one.</summary>
internal sealed record Revision(Preset Preset, int Lineage, bool IsEdited);

/// <summary>Undo and redo. Presets are immutable, so the history is simply a list of them.</summary>
internal sealed class History(Preset first)
{
    private const int MostSteps = 500;

    private readonly List<Revision> _revisions = [new(first, Lineage: 0, IsEdited: false)];
    private int _index, _lineages;
    private int? _gesture;

    public Revision Current => _revisions[_index];

    public bool CanUndo => _index > 0;

    public bool CanRedo => _index < _revisions.Count - 1;

    /// <summary>Whether any instrument so far was left with changes that no file has.</summary>
    public bool HasUnsavedWork => _revisions.Take(_index + 1).GroupBy(step => step.Lineage).Any(steps => steps.Last().IsEdited);

    public void Open(Preset preset) => Push(new(preset, ++_lineages, IsEdited: false), gesture: null);

    /// <summary>Edits of the same gesture become one step.</summary>
    public void Edit(Preset preset, int? gesture) => Push(Current with { Preset = preset, IsEdited = true }, gesture);

    public void MarkSaved() => _revisions[_index] = Current with { IsEdited = false };

    public void Undo() => (_index, _gesture) = (Math.Max(0, _index - 1), null);

    public void Redo() => (_index, _gesture) = (Math.Min(_revisions.Count - 1, _index + 1), null);

    private void Push(Revision revision, int? gesture)
    {
        int kept = gesture is not null && gesture == _gesture ? _index : _index + 1;
        _revisions.RemoveRange(kept, _revisions.Count - kept);
        _revisions.Add(revision);
        if (_revisions.Count > MostSteps)
            _revisions.RemoveAt(0);
        (_index, _gesture) = (_revisions.Count - 1, gesture);
    }
}
