namespace Anukari.Physics;

/// <summary>One step of a large network, in segments that threads can share. The arithmetic is the same without them.</summary>
/// <remarks>
/// A segment sees its neighbours only through the halo, a packed copy of the positions at the seams. It reads one page and writes
/// the other, so the threads meet once a step, and what passes between their caches lies in order.
/// </remarks>
internal sealed class SegmentedStep(Solver solver, Bank bank)
{
    // The page is part of the job, and not a field that changes, because every changed line costs each worker a miss.
    private readonly Job[] _fills = [new(solver, bank, 0, steps: false), new(solver, bank, 1, steps: false)];
    private readonly Job[] _steps = [new(solver, bank, 1, steps: true), new(solver, bank, 0, steps: true)];
    private int _page;

    /// <param name="pool">Threads that may help.</param>
    /// <param name="wasMoved">Whether anything but the last step may have moved a node, so that the halo is out of date.</param>
    [MethodImpl(Hot.Loop)]
    public void Step(WorkerPool? pool, bool wasMoved)
    {
        _fills[_page].ShareAmong(pool?.Threads ?? 1);
        _steps[_page].ShareAmong(pool?.Threads ?? 1);
        if (wasMoved)
            WorkerPool.Run(pool, _fills[_page], bank.Layout.Segments.Length);
        WorkerPool.Run(pool, _steps[_page], bank.Layout.Segments.Length);
        _page ^= 1;
    }

    private sealed class Job(Solver solver, Bank bank, int pageToFill, bool steps) : IJob
    {
        private int _threads;

        [MethodImpl(Wide.Inline)]
        public void ShareAmong(int threads)
        {
            if (_threads != threads)
                _threads = threads;
        }

        [MethodImpl(Hot.Loop)]
        public void Run(int item, int thread)
        {
            Segment[] segments = bank.Layout.Segments;
            if (steps)
                solver.StepSegment(bank, segments[item], pageToFill ^ 1);
            int first = thread * segments.Length / _threads;
            int last = Math.Max(first, (thread + 1) * segments.Length / _threads - 1);
            solver.FillHalo(bank, segments[item], pageToFill, (segments[first].FirstSeam, segments[last].EndSeam));
        }
    }
}
