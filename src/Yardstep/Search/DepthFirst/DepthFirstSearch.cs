using System.Runtime.CompilerServices;
using Yardstep.Dominance;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>One thread's part in a <see cref="DeepeningIteration"/>: looks for a plan within the threshold, or proves that there is none.</summary>
/// <remarks>
/// All threads start at the root. Each puts off a child that another is in, and later finds that child's bound in the table.
/// </remarks>
internal sealed class DepthFirstSearch(Problem problem, Worker worker, SearchMonitor monitor)
{
    /// <summary>Stands for a bound when the iteration ended first.</summary>
    public const long Unfinished = -1;

    // Keeps the recursion within the smallest stack that a host is likely to give a thread.
    private const int MostDepth = 1000;

    private readonly PackedBay bay = worker.Bay;
    private readonly MergedMoves mergedMoves = new(problem);
    private readonly Frame?[] frames = new Frame[MostDepth + 1];
    private readonly PackedMove[] path = new PackedMove[MostDepth];
    private DeepeningIteration iteration = new();
    private long threshold;
    private long lastEffort;
    private bool mayMerge;

    /// <summary>Returns a bound on every plan. The bay must be in its first state, and is left in it.</summary>
    public long Run(DeepeningIteration current, long effort)
    {
        (iteration, threshold, lastEffort) = (current, current.Threshold, worker.Effort + effort);

        // A merged move gets the bound threshold + 1, never infinity. Where no plan exists, that would fail one threshold after
        // another without ever proving so. Once there is a plan, its cost ends the thresholds.
        mayMerge = monitor.HasPlan;
        FrameAt(0).Relocations.Forget();
        return Visit(0, 0, mayPutOff: false);
    }

    /// <summary>Returns a bound on the plans that go on from here, given one that is within the threshold.</summary>
    private long Visit(int depth, long bound, bool mayPutOff)
    {
        if (bay.IsComplete)
            return Complete(depth);
        if (depth == MostDepth)
            return bound;
        if (worker.Generator.TryForced(bay, out var retrieval))
            return Descend(depth, retrieval, bound, mayPutOff);

        worker.Key.Read(bay);
        long known = iteration.Recall(worker.Key, bay);
        if (known > threshold)
        {
            worker.Counts.Count(Rules.Table);
            return known;
        }

        ulong hash = worker.Key.Hash;
        if (!iteration.TryEnter(hash) && mayPutOff)
            return DeepeningIteration.Occupied;
        long effortBefore = worker.Effort;
        bound = Expand(depth);
        iteration.Leave(hash);
        if (bound > threshold)
        {
            worker.Key.Read(bay);
            iteration.Remember(worker.Key, bay, bound, worker.Effort - effortBefore);
        }

        return bound;
    }

    private long Expand(int depth)
    {
        if (iteration.IsOver || worker.Effort > lastEffort || !worker.TryExpand())
            return Unfinished;

        var frame = FrameAt(depth);
        long least = ListChildren(frame);
        for (int i = 0, firstTries = frame.Count; i < frame.Count && least != Unfinished; i++)
        {
            var child = frame.Children[i];
            long bound = Descend(depth, child.Move, child.Bound, mayPutOff: i > 0 && i < firstTries);
            if (bound == DeepeningIteration.Occupied)
            {
                frame.Children[frame.Count++] = child;
                continue;
            }

            least = Math.Min(least, bound);
            if (child.Move.IsRelocation)
                frame.Relocations[child.Move] = bound;
        }

        return least;
    }

    private long Descend(int depth, PackedMove move, long bound, bool mayPutOff)
    {
        path[depth] = move;
        var trace = bay.Apply(move);
        var history = mergedMoves.Note(bay, move, depth + 1);
        FrameAt(depth + 1).Relocations.Inherit(FrameAt(depth).Relocations, move, trace);
        bound = Visit(depth + 1, bound, mayPutOff);
        mergedMoves.Forget(bay, move, history);
        bay.Undo(move, trace);
        return bound;
    }

    /// <summary>Lists the children within the threshold, best first, and returns the least bound of the others.</summary>
    private long ListChildren(Frame frame)
    {
        frame.Count = 0;
        int count = worker.ListMoves(threshold, out long own);
        long least = own > threshold ? own : Problem.Infinite;
        for (int i = 0; i < count; i++)
        {
            var move = worker.Moves[i];
            long bound = worker.MoveBounds[i];
            bound = move.IsRelocation ? BoundRelocation(frame, move, bound) : bound > threshold ? bound : BoundAfter(move);
            if (bound > threshold)
                least = Math.Min(least, bound);
            else if (worker.MustStop())
                return Unfinished;
            else
                frame.Add(new Child(move, bound, MoveOrder.Doubt(problem, bay, move)));
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long BoundRelocation(Frame frame, PackedMove move, long cheapBound)
    {
        ref long known = ref frame.Relocations[move];
        if (cheapBound > threshold)
        {
            worker.Counts.Count(Rules.ReducedCosts);
            return known = Math.Max(known, cheapBound);
        }

        if (known > threshold)
        {
            worker.Counts.Count(Rules.CommutingMoves);
            return known;
        }

        if (mayMerge && mergedMoves.Prunes(bay, move))
        {
            worker.Counts.Count(Rules.MergedMoves);
            return known = threshold + 1;
        }

        return known = Math.Max(known, BoundAfter(move));
    }

    private long BoundAfter(PackedMove move)
    {
        if (worker.MustStop())
            return 0;
        var trace = bay.Apply(move);
        long bound = worker.Bound.Of(bay, threshold);
        bay.Undo(move, trace);
        return bound;
    }

    private long Complete(int depth)
    {
        if (bay.Cost > threshold)
            return bay.Cost;
        monitor.OfferPlan(path.AsSpan(0, depth));
        iteration.End();
        return Unfinished;
    }

    private Frame FrameAt(int depth) => frames[depth] ??= new Frame(problem);

    private readonly record struct Child(PackedMove Move, long Bound, int Doubt);

    private sealed class Frame(Problem problem)
    {
        private Child[] children = new Child[16];

        public CommutingMoves Relocations { get; } = new(problem);
        public Child[] Children => children;
        public int Count { get; set; }

        public void Add(Child child)
        {
            // Each child may be put off once, to the end of the list.
            if (2 * Count == children.Length)
                Array.Resize(ref children, 2 * children.Length);
            int at = Count++;
            for (; at > 0 && Precedes(child, children[at - 1]); at--)
                children[at] = children[at - 1];
            children[at] = child;
        }

        private static bool Precedes(Child a, Child b) => a.Bound < b.Bound || (a.Bound == b.Bound && a.Doubt < b.Doubt);
    }
}
