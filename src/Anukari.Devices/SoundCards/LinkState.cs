namespace Anukari.Devices;

/// <summary>What an endpoint shows of its device, replaced as a whole so that any thread can read it without a lock.</summary>
internal sealed record LinkState(
    bool IsRunning, AudioDevice? Device = null, AudioDeviceFormat? Format = null, int BufferFrames = 0)
{
    /// <summary>The properties of the endpoint that differ between two states.</summary>
    public IEnumerable<string> Differences(LinkState other)
    {
        if (IsRunning != other.IsRunning)
            yield return nameof(AudioEndpoint.IsRunning);
        if (Device != other.Device)
            yield return nameof(AudioEndpoint.Device);
        if (Format != other.Format)
            yield return nameof(AudioEndpoint.DeviceFormat);
        if (BufferFrames != other.BufferFrames)
            yield return nameof(AudioEndpoint.DeviceBufferFrames);
    }
}
