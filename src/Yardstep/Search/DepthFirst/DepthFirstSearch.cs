using Yardstep.State;

namespace Yardstep.Search;

/// <summary>One thread's part in an iteration: looks for a plan within the threshold, or proves that there is none.</summary>
/// <remarks>
/// All threads start at the root. Each puts off a child that another is in, and later finds that child's bound in the table.
/// A bay and a block each say how to list the children of a state, and how to enter one.
/// </remarks>
internal abstract class DepthFirstSearch<TMove>(Worker<TMove> worker, SearchMonitor<TMove> monitor) where TMove : unmanaged
{
    /// <summary>Stands for a bound when the iteration ended first.</summary>
    public const long Unfinished = -1;

    // Keeps the recursion within the smallest stack that a host is likely to give a thread.
    protected const int MostDepth = 1000;

    // The children that are put off, for all states on the path.
    private readonly List<int> putOff = [];
    private DeepeningIteration iteration = new();
    private long lastEffort;

    protected TMove[] Path { get; } = new TMove[MostDepth];
    protected long Threshold { get; private set; }
    protected bool HasPlan { get; private set; }

    /// <summary>Whether the search is within a trial, which only asks whether there is a plan, and ends with the first.</summary>
    protected bool InTrial => OpenTrials > 0;
    protected int OpenTrials { get; set; }

    /// <summary>Returns a bound on every plan. The worker must be in its first state, and is left in it.</summary>
    public long Run(DeepeningIteration current, long effort)
    {
        (iteration, Threshold, lastEffort, HasPlan) = (current, current.Threshold, worker.Effort + effort, monitor.HasPlan);
        return VisitRoot();
    }

    protected virtual long VisitRoot() => Visit(0, 0, mayPutOff: false);

    /// <summary>Returns a bound on the plans that go on from here, given one that is within the threshold.</summary>
    protected long Visit(int depth, long bound, bool mayPutOff)
    {
        if (worker.IsComplete)
            return Complete(depth);
        if (depth == MostDepth)
            return bound;
        if (worker.TryForced(out var forced))
            return Descend(depth, forced, bound, mayPutOff);

        var key = worker.ReadKey();
        long stored = iteration.Recall(key);
        if (stored > Threshold)
        {
            worker.Counts.Count(Rules.Table);
            return stored;
        }

        ulong hash = key.Hash;
        if (!iteration.TryEnter(hash) && mayPutOff)
            return DeepeningIteration.Occupied;
        long effortBefore = worker.Effort;
        bound = Expand(depth);
        iteration.Leave(hash);
        if (bound > Threshold)
            iteration.Remember(worker.ReadKey(), bound, worker.Effort - effortBefore);
        return bound;
    }

    /// <summary>Lists the children within the threshold, best first, and returns the least bound of the others.</summary>
    protected abstract long ListChildren(int depth, out int count);

    /// <summary>Returns a bound on the plans that go on with a listed child.</summary>
    protected abstract long Enter(int depth, int child, bool isFirstTry, bool mayPutOff);

    /// <summary>Notes the move in the path, makes it, visits the state after it, and undoes it.</summary>
    protected abstract long Descend(int depth, TMove move, long bound, bool mayPutOff);

    /// <summary>Called for a state that has no plan within the threshold.</summary>
    protected virtual void NoteRefuted(int depth)
    {
    }

    /// <summary>Called with a whole path that is within the threshold. That ends the iteration.</summary>
    protected virtual void Found(ReadOnlySpan<TMove> path) => monitor.OfferPlan(path);

    private long Expand(int depth)
    {
        if (iteration.IsOver || worker.Effort > lastEffort || !worker.TryExpand())
            return Unfinished;

        long least = ListChildren(depth, out int count);
        int earlier = putOff.Count;
        for (int i = 0; i < count + putOff.Count - earlier && least != Unfinished && (least > Threshold || !InTrial); i++)
        {
            int child = i < count ? i : putOff[earlier + i - count];
            long bound = Enter(depth, child, isFirstTry: i < count, mayPutOff: i > 0 && i < count);
            if (bound == DeepeningIteration.Occupied)
                putOff.Add(child);
            else
                least = Math.Min(least, bound);
        }

        if (putOff.Count > earlier)
            putOff.RemoveRange(earlier, putOff.Count - earlier);
        if (least > Threshold)
            NoteRefuted(depth);
        return least;
    }

    private long Complete(int depth)
    {
        if (worker.Cost > Threshold || InTrial)
            return worker.Cost;
        Found(Path.AsSpan(0, depth));
        iteration.End();
        return Unfinished;
    }
}
