namespace Anukari.Physics;

/// <summary>
/// The numbers of substeps that a voice can take: 1, 2, 3, 4, 6, 8, 12 and so on. Only voices on one rung can share a bank, so
/// the rungs are few.
/// </summary>
internal sealed class SubstepLadder
{
    private readonly DecimationFilter[] _rungs;

    public SubstepLadder(int most)
    {
        var counts = new List<int>();
        for (int count = 1; count < most; count += count % 3 == 0 ? count / 3 : Math.Max(1, count / 2))
            counts.Add(count);
        _rungs = [.. counts.Append(most).Select(DecimationFilter.For)];
    }

    public int Count => _rungs.Length;

    public DecimationFilter this[int rung] => _rungs[rung];

    /// <summary>The lowest rung with that many substeps, or <see cref="Count"/> if there is none.</summary>
    public int RungFor(double substeps)
    {
        int rung = 0;
        while (rung < _rungs.Length && !(_rungs[rung].Substeps >= substeps))
            rung++;
        return rung;
    }
}
