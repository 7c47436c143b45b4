namespace Anukari.Devices;

/// <summary>A sound card or a MIDI port is missing or cannot be opened. The message says which, and why.</summary>
public sealed class DeviceException : IOException
{
    internal DeviceException(string message)
        : base(message)
    {
    }
}
