using CommunityToolkit.HighPerformance;

namespace Anukari.Audio;

/// <summary>Deals the channels of a mask out of a decoder's interleaved frames.</summary>
internal sealed class ChannelPicker : IFrameReader
{
    private readonly IDecoder _decoder;
    private readonly int[] _picked;
    private readonly float[] _interleaved;

    public ChannelPicker(IDecoder decoder, ulong mask)
    {
        _decoder = decoder;
        _picked = [.. Enumerable.Range(0, decoder.Channels).Where(channel => mask == 0 || (mask >> channel & 1) != 0)];
        _interleaved = new float[SoundLimits.BlockFrames * decoder.Channels];
        if (_picked.Length == 0)
            throw new ArgumentException($"The channel mask 0x{mask:X} picks none of the file's {decoder.Channels} channels.");
    }

    public int Channels => _picked.Length;

    public int SampleRate => _decoder.SampleRate;

    public long Frames => _decoder.Frames;

    public int Read(Span2D<float> output)
    {
        int stride = _decoder.Channels;
        int frames = _decoder.Read(_interleaved.AsSpan(0, Math.Min(output.Width, SoundLimits.BlockFrames) * stride));
        for (int channel = 0; channel < _picked.Length; channel++)
        {
            Span<float> row = output.GetRowSpan(channel)[..frames];
            for (int frame = 0, sample = _picked[channel]; frame < row.Length; frame++, sample += stride)
                row[frame] = _interleaved[sample];
        }

        return frames;
    }

    public long Seek(long frame) => _decoder.Seek(frame);
}
