namespace Anukari.Physics;

/// <summary>One step of a large network, in segments that threads can share. The arithmetic is the same without them.</summary>
internal sealed class SegmentedStep(Solver solver, Bank bank)
{
    private readonly SeamJob _seams = new(solver, bank);
    private readonly RowJob _rows = new(solver, bank);

    [MethodImpl(Hot.Loop)]
    public void Step(WorkerPool? pool)
    {
        WorkerPool.Run(pool, _seams, bank.Layout.Segments.Length);
        WorkerPool.Run(pool, _rows, bank.Layout.Segments.Length);
    }

    private sealed class SeamJob(Solver solver, Bank bank) : IJob
    {
        [MethodImpl(Hot.Loop)]
        public void Run(int item, int thread) => solver.RunSeams(bank, item);
    }

    private sealed class RowJob(Solver solver, Bank bank) : IJob
    {
        [MethodImpl(Hot.Loop)]
        public void Run(int item, int thread) => solver.RunRows(bank, item);
    }
}
