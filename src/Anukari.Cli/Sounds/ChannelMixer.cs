using System.Numerics.Tensors;
using CommunityToolkit.HighPerformance;

namespace Anukari.Cli;

/// <summary>Changes the number of channels. Each output is a weighted mean of inputs, so no peak grows.</summary>
internal sealed class ChannelMixer(int from, int to)
{
    public const int MaxFrames = 4096;

    private const float HalfPower = 0.70710678f;

    private readonly float[][] _weights = [.. Enumerable.Range(0, to).Select(output => Normalize(Weights(from, to, output)))];
    private readonly float[,] _mixed = new float[to, MaxFrames];

    public int Channels => to;

    /// <summary>The result is good until the next call.</summary>
    public ReadOnlySpan2D<float> Mix(ReadOnlySpan2D<float> input)
    {
        if (input.Height == to)
            return input;
        for (int output = 0; output < to; output++)
        {
            Span<float> sum = _mixed.GetRowSpan(output)[..input.Width];
            sum.Clear();
            for (int channel = 0; channel < input.Height; channel++)
            {
                if (_weights[output][channel] > 0)
                    TensorPrimitives.MultiplyAdd(input.GetRowSpan(channel), _weights[output][channel], sum, sum);
            }
        }

        return _mixed.AsSpan2D(0, 0, to, input.Width);
    }

    private static float[] Weights(int from, int to, int output) => (from, to, output) switch
    {
        (1, _, < 2) => [1],

        // 5.1 in the order L R C LFE Ls Rs, as ITU-R BS.775 folds it down.
        (6, 2, 0) => [1, 0, HalfPower, 0, HalfPower, 0],
        (6, 2, 1) => [0, 1, HalfPower, 0, 0, HalfPower],
        _ => [.. Enumerable.Range(0, from).Select(input => input % to == output ? 1f : 0f)],
    };

    private static float[] Normalize(float[] weights)
    {
        float sum = Math.Max(1, weights.Sum());
        return Array.ConvertAll(weights, weight => weight / sum);
    }
}
