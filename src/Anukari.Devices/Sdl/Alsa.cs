using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SDL;
using static SDL.SDL3;

namespace Anukari.Devices;

/// <summary>
/// Under ALSA, SDL lists a default device even on a computer without a sound card. This tells whether it is real.
/// </summary>
internal static unsafe partial class Alsa
{
    /// <summary>Tries the device, with ALSA's page of complaints on standard error turned off.</summary>
    public static bool CanOpen(SDL_AudioDeviceID id)
    {
        _ = SetErrorHandler(&Ignore);
        SDL_AudioDeviceID opened = SDL_OpenAudioDevice(id, null);
        if (opened != 0)
            SDL_CloseAudioDevice(opened);
        _ = SetErrorHandler(null);
        return opened != 0;
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Ignore()
    {
    }

    [LibraryImport("libasound.so.2", EntryPoint = "snd_lib_error_set_handler")]
    private static partial int SetErrorHandler(delegate* unmanaged[Cdecl]<void> handler);
}
