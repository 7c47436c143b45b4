using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Anukari.Devices;

/// <summary>Asks a PulseAudio server itself, where SDL cannot be relied on.</summary>
internal static unsafe partial class PulseAudio
{
    private const string Library = "libpulse.so.0";
    private const int NoAutoSpawn = 1, Ready = 4;

    /// <returns>-1 if no server answers.</returns>
    public static int CountOutputs()
    {
        if (!NativeLibrary.TryLoad(Library, out _))
            return -1;

        nint loop = pa_mainloop_new(), context = pa_context_new(pa_mainloop_get_api(loop), "Anukari");
        int outputs = -1;
        if (pa_context_connect(context, 0, NoAutoSpawn, 0) == 0)
        {
            // The states before Ready are those of connecting, and those after it of failure.
            while (pa_context_get_state(context) < Ready && Iterate(loop))
                continue;
            if (pa_context_get_state(context) == Ready)
                Ask(loop, context, &outputs);
            pa_context_disconnect(context);
        }
        pa_context_unref(context);
        pa_mainloop_free(loop);
        return outputs;
    }

    private static void Ask(nint loop, nint context, int* outputs)
    {
        nint question = pa_context_get_sink_info_list(context, &OnOutput, outputs);
        if (question == 0)
            return;
        while (*outputs < 0 && pa_context_get_state(context) == Ready && Iterate(loop))
            continue;
        pa_operation_unref(question);
    }

    private static bool Iterate(nint loop) => pa_mainloop_iterate(loop, block: 1, null) >= 0;

    /// <summary>Called for each output, and then with none.</summary>
    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void OnOutput(nint context, nint output, int isEnd, int* outputs) =>
        *outputs = Math.Max(*outputs, 0) + (output == 0 ? 0 : 1);

    [LibraryImport(Library)]
    private static partial nint pa_mainloop_new();

    [LibraryImport(Library)]
    private static partial nint pa_mainloop_get_api(nint loop);

    [LibraryImport(Library)]
    private static partial int pa_mainloop_iterate(nint loop, int block, int* result);

    [LibraryImport(Library)]
    private static partial void pa_mainloop_free(nint loop);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint pa_context_new(nint api, string name);

    [LibraryImport(Library)]
    private static partial int pa_context_connect(nint context, nint server, int flags, nint spawnApi);

    [LibraryImport(Library)]
    private static partial int pa_context_get_state(nint context);

    [LibraryImport(Library)]
    private static partial nint pa_context_get_sink_info_list(
        nint context, delegate* unmanaged[Cdecl]<nint, nint, int, int*, void> callback, int* state);

    [LibraryImport(Library)]
    private static partial void pa_operation_unref(nint operation);

    [LibraryImport(Library)]
    private static partial void pa_context_disconnect(nint context);

    [LibraryImport(Library)]
    private static partial void pa_context_unref(nint context);
}
