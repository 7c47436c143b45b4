namespace Anukari.Physics.Benchmarks;

/// <summary>A synthesizer with notes held, falling by semitones from the top one, whose blocks are timed.</summary>
internal sealed class Chord : IDisposable
{
    private const double RoundSeconds = 0.06;

    private readonly Synthesizer _synthesizer;
    private readonly Block _block = new();
    private readonly int _voices;

    public Chord(Preset preset, int voices, SynthesizerOptions? options = null, int topNote = 60)
    {
        (_synthesizer, _voices) = (new Synthesizer(preset, Block.Rate, options), voices);
        for (int voice = 0; voice < voices; voice++)
            _synthesizer.NoteOn(topNote - voice);
        _block.Render(_synthesizer);
    }

    /// <summary>The mean seconds for a block, over a short round that ends well before the notes do.</summary>
    public double TimeRound()
    {
        double spent = 0;
        int blocks = 0;
        for (; spent < RoundSeconds && blocks < 2 * Block.PerSecond; blocks++)
            spent += _block.Render(_synthesizer);
        CheckSounding();
        return spent / blocks;
    }

    /// <summary>The seconds that each of so many blocks takes, in rising order.</summary>
    public double[] TimeBlocks(int count)
    {
        double[] times = new double[count];
        for (int block = 0; block < count; block++)
            times[block] = _block.Render(_synthesizer);
        CheckSounding();
        Array.Sort(times);
        return times;
    }

    public void Dispose() => _synthesizer.Dispose();

    /// <summary>A voice that has gone to rest costs nothing, which would pass for speed.</summary>
    private void CheckSounding()
    {
        SynthesizerStatistics now = _synthesizer.Statistics;
        if (now.ActiveVoices != _voices || now.Explosions > 0 || _block.Peak == 0)
            throw new BenchmarkException($"{_synthesizer.Preset.Name} should sound {_voices} voices, but has {now}.");
    }
}
