namespace Anukari.Physics.Benchmarks;

/// <summary>The stereo buffer that a sound card would ask for.</summary>
internal sealed class Block
{
    public const int Rate = 48000, Frames = 128, PerSecond = Rate / Frames;
    public const double Seconds = (double)Frames / Rate;

    private readonly float[] _left = new float[Frames], _right = new float[Frames];

    public float Peak => _left.Concat(_right).Max(Math.Abs);

    /// <summary>Returns the seconds that it took.</summary>
    public double Render(Synthesizer synthesizer)
    {
        long start = Stopwatch.GetTimestamp();
        synthesizer.Render(_left, _right);
        return (Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency;
    }

    public void RenderToRest(Synthesizer synthesizer)
    {
        for (int block = 0; !synthesizer.IsAtRest; block++)
        {
            if (block == 60 * PerSecond)
                throw new BenchmarkException($"{synthesizer.Preset.Name} still sounds a minute after its last note.");
            Render(synthesizer);
        }
    }
}
