using System.Runtime.InteropServices;

namespace Anukari.Devices;

/// <summary>The C interface of RtMidi 5 and later, which the user installs: no package carries it for every system.</summary>
internal static unsafe partial class RtMidi
{
    private const string Library = "rtmidi";

    private static readonly nint Handle = Load(
        "librtmidi.so.7", "librtmidi.so.6", Library, "/opt/homebrew/lib/librtmidi.dylib", "/usr/local/lib/librtmidi.dylib");

    static RtMidi() => NativeLibrary.SetDllImportResolver(typeof(RtMidi).Assembly, (name, _, _) => name == Library ? Handle : 0);

    public enum Api
    {
        Alsa = 2,
        Jack = 3,
        Dummy = 5,
    }

    public static bool IsInstalled => Handle != 0;

    public static string HowToInstall => "MIDI ports need the RtMidi library, version 5 or later. " + (
        OperatingSystem.IsWindows() ? "Put rtmidi.dll beside the program; 'vcpkg install rtmidi' builds it."
        : OperatingSystem.IsMacOS() ? "Install it with 'brew install rtmidi'."
        : "Install it with 'sudo apt install librtmidi-dev', or your distribution's rtmidi package.");

    [LibraryImport(Library, EntryPoint = "rtmidi_get_compiled_api")]
    public static partial int GetCompiledApis(Api* apis, uint capacity);

    [LibraryImport(Library, EntryPoint = "rtmidi_in_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial Client* Create(Api api, string clientName, uint queueLength);

    [LibraryImport(Library, EntryPoint = "rtmidi_in_free")]
    public static partial void Free(Client* client);

    [LibraryImport(Library, EntryPoint = "rtmidi_get_port_count")]
    public static partial int GetPortCount(Client* client);

    [LibraryImport(Library, EntryPoint = "rtmidi_get_port_name")]
    public static partial int GetPortName(Client* client, int port, byte* name, int* capacity);

    [LibraryImport(Library, EntryPoint = "rtmidi_open_port", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OpenPort(Client* client, int port, string ownName);

    [LibraryImport(Library, EntryPoint = "rtmidi_open_virtual_port", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OpenVirtualPort(Client* client, string ownName);

    [LibraryImport(Library, EntryPoint = "rtmidi_close_port")]
    public static partial void ClosePort(Client* client);

    [LibraryImport(Library, EntryPoint = "rtmidi_in_set_callback")]
    public static partial void SetCallback(
        Client* client, delegate* unmanaged[Cdecl]<double, byte*, nuint, nint, void> callback, nint state);

    private static nint Load(params string[] names) => names
        .Select(name => NativeLibrary.TryLoad(name, typeof(RtMidi).Assembly, null, out nint handle) ? handle : 0)
        .FirstOrDefault(handle => handle != 0);

    /// <summary>The start of RtMidiWrapper. Its message is left unread, because version 5 frees it before returning.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Client
    {
        public readonly nint Instance;
        public readonly nint Data;
        public readonly byte Ok;
    }
}
