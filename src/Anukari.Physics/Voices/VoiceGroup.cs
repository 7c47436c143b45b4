namespace Anukari.Physics;

/// <summary>The voices that share a bank, and so are stepped together.</summary>
internal sealed class VoiceGroup(Layout layout, Solver solver)
{
    /// <summary>A run of about this many steps keeps its signals in the first-level cache.</summary>
    public const int RunSteps = 64;

    public Bank Bank { get; } = new(layout, solver);

    public Voice?[] Seats { get; } = new Voice?[layout.Voices];

    public int Count { get; private set; }

    /// <summary>The rung of its voices. It means nothing while there are none.</summary>
    public int Rung { get; private set; }

    /// <summary>Whether the seating that is being worked out has a use for it.</summary>
    public bool IsWanted { get; set; }

    public void Add(Voice voice, Motion motion)
    {
        int index = 0;
        while (Seats[index] is not null)
            index++;
        (Seats[index], voice.Group, voice.Seat, Rung) = (voice, this, layout.SeatAt(index), voice.Rung);
        Count++;
        Bank.Load(voice.Seat, motion, voice.Context);
    }

    public void Remove(Voice voice)
    {
        Bank.Clear(voice.Seat);
        (Seats[voice.Seat.FirstLane / layout.Slots], voice.Group) = (null, null);
        Count--;
    }

    /// <param name="frames">The length of the chunk.</param>
    /// <param name="longestRun">The most frames that can be excited before any of them has been heard.</param>
    /// <param name="work">This thread's.</param>
    /// <param name="pool">Threads that may help within the network.</param>
    [MethodImpl(Hot.Loop)]
    public void Render(int frames, int longestRun, Workspace work, WorkerPool? pool)
    {
        for (int done = 0, run; done < frames; done += run)
        {
            int substeps = 1;
            bool isGliding = false;
            run = Math.Min(frames - done, longestRun);
            foreach (Voice? voice in Seats)
            {
                if (voice is null)
                    continue;
                substeps = voice.Context.Substeps;
                isGliding |= voice.IsGliding;
                run = voice.Strikes.IsActive ? 1 : run;
            }

            run = Math.Min(run, Math.Max(1, RunSteps / substeps));
            Bank.IsGliding = isGliding;
            work.BeginRun();
            foreach (Voice? voice in Seats)
                voice?.Excite(work, done, run);
            solver.Run(Bank, work, run, substeps, pool);
            foreach (Voice? voice in Seats)
                voice?.Listen(work, run);
        }
    }
}
