namespace Anukari.Devices;

/// <summary>
/// Knows the threads on which users' callbacks run. Closing a device waits for them, so they must not close one.
/// </summary>
internal static class DeviceThread
{
    [ThreadStatic]
    private static bool _isCurrent;

    public static void Mark() => _isCurrent = true;

    public static void Refuse()
    {
        if (_isCurrent)
            throw new InvalidOperationException("A device cannot be started, stopped or changed from a device's callback.");
    }
}
