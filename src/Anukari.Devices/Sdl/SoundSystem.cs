using SDL;
using static SDL.SDL3;

namespace Anukari.Devices;

/// <summary>
/// Starts SDL's audio on a thread of its own, which then watches the devices. SDL notices an unplugged device only while the
/// thread that started it pumps events, and a library cannot ask that of its host.
/// </summary>
internal static class SoundSystem
{
    private const int PollMilliseconds = 50;

    private static readonly DeviceCatalogue Outputs = new(isInput: false), Inputs = new(isInput: true);
    private static volatile bool _isStarted;

    /// <summary>Held while devices are listed, opened or closed; never on an audio thread.</summary>
    public static object Gate { get; } = new();

    /// <summary>Called after each look at the devices, outside <see cref="Gate"/>.</summary>
    public static Watchers Watchers { get; } = new();

    /// <summary>Why SDL could not be started, if it could not.</summary>
    public static string? Failure { get; private set; }

    /// <summary>The same list for as long as nothing changes.</summary>
    public static IReadOnlyList<AudioDevice> List(bool isInput)
    {
        if (!_isStarted)
            Start();
        return (isInput ? Inputs : Outputs).Devices;
    }

    private static void Start()
    {
        lock (Gate)
        {
            if (_isStarted)
                return;
            var outcome = new TaskCompletionSource<string?>();
            new Thread(() => Run(outcome)) { Name = "Anukari device watcher", IsBackground = true }.Start();
            Failure = outcome.Task.Result;
            _isStarted = Failure is null;
        }
    }

    private static void Run(TaskCompletionSource<string?> outcome)
    {
        bool ownsEvents;
        try
        {
            ownsEvents = SDL_WasInit(SDL_InitFlags.SDL_INIT_EVENTS) == 0;
            InitializeAudio();
        }
        catch (Exception failure) when (failure is DeviceException or DllNotFoundException or EntryPointNotFoundException)
        {
            outcome.SetResult(failure is DeviceException ? failure.Message : "the SDL3 library could not be loaded");
            return;
        }

        Refresh();
        outcome.SetResult(null);
        while (true)
        {
            Thread.Sleep(PollMilliseconds);
            lock (Gate)
            {
                // A host that uses SDL itself pumps the events, and none may be taken from it.
                if (ownsEvents && SDL_WasInit(SDL_InitFlags.SDL_INIT_VIDEO) == 0)
                {
                    SDL_PumpEvents();
                    SDL_FlushEvents(
                        (uint)SDL_EventType.SDL_EVENT_AUDIO_DEVICE_ADDED, (uint)SDL_EventType.SDL_EVENT_AUDIO_DEVICE_FORMAT_CHANGED);
                }
                Refresh();
            }
            Watchers.Call();
        }
    }

    private static void InitializeAudio()
    {
        // Otherwise SDL would swallow Ctrl-C.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"u8);
        if (!SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_AUDIO))
            throw new DeviceException(SDL_GetError() ?? "SDL could not start");
    }

    private static void Refresh()
    {
        Outputs.Refresh();
        Inputs.Refresh();
    }
}
