using System.Runtime.CompilerServices;
using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>One thread's part in an iteration: looks for a plan within the threshold, or proves that there is none.</summary>
/// <remarks>
/// All threads start at the root. Each puts off a child that another is in, and later finds that child's bound in the table.
/// </remarks>
internal sealed partial class DepthFirstSearch(Problem problem, Worker worker, SearchMonitor monitor)
{
    /// <summary>Stands for a bound when the iteration ended first.</summary>
    public const long Unfinished = -1;

    // Keeps the recursion within the smallest stack that a host is likely to give a thread.
    private const int MostDepth = 1000;

    private readonly PackedBay bay = worker.Bay;
    private readonly MergedMoves mergedMoves = new(problem);
    private readonly List<ChildList> lists = [];
    private readonly PackedMove[] path = new PackedMove[MostDepth];
    private DeepeningIteration iteration = new();
    private long threshold;
    private long lastEffort;
    private bool hasPlan;

    /// <summary>Returns a bound on every plan. The bay must be in its first state, and is left in it.</summary>
    public long Run(DeepeningIteration current, long effort)
    {
        (iteration, threshold, lastEffort) = (current, current.Threshold, worker.Effort + effort);

        // A merged move or a trial may get a finite bound where no plan exists. That would fail one threshold after another
        // without ever proving so. Once there is a plan, its cost ends the thresholds.
        hasPlan = monitor.HasPlan;
        ListAt(0).Relocations.Forget();
        return Visit(0, 0, known: null, mayPutOff: false);
    }

    /// <summary>Returns a bound on the plans that go on from here, given one that is within the threshold.</summary>
    private long Visit(int depth, long bound, ReducedCosts? known, bool mayPutOff)
    {
        if (bay.IsComplete)
            return Complete(depth);
        if (depth == MostDepth)
            return bound;
        if (worker.Generator.TryForced(bay, out var retrieval))
            return Descend(depth, retrieval, bound, known: null, mayPutOff);

        worker.Key.Read(bay);
        long stored = iteration.Recall(worker.Key, bay);
        if (stored > threshold)
        {
            worker.Counts.Count(Rules.Table);
            return stored;
        }

        ulong hash = worker.Key.Hash;
        if (!iteration.TryEnter(hash) && mayPutOff)
            return DeepeningIteration.Occupied;
        long effortBefore = worker.Effort;
        bound = Expand(depth, known);
        iteration.Leave(hash);
        if (bound > threshold)
        {
            worker.Key.Read(bay);
            iteration.Remember(worker.Key, bay, bound, worker.Effort - effortBefore);
        }

        return bound;
    }

    private long Expand(int depth, ReducedCosts? known)
    {
        if (iteration.IsOver || worker.Effort > lastEffort || !worker.TryExpand())
            return Unfinished;

        var list = ListAt(depth);
        long least = ListChildren(list, known, out bool isOpen);
        if (InTrial && isOpen && least != Unfinished && trials.AsAMoveOfItsOwn(bay) is { } aside)
            least = Math.Min(least, MakeTrial(depth, list, aside, bay.Qualities[aside.From]));

        // A trial ends with the first plan that it finds.
        for (int i = 0, firstTries = list.Count; i < list.Count && least != Unfinished && (least > threshold || !InTrial); i++)
        {
            var child = list[i];
            long bound = child.Landing != Landing.Apart && i < firstTries ? BoundByTrials(depth, list, i) : 0;
            if (bound != Unfinished && bound <= threshold)
                bound = Descend(depth, child.Move, child.Bound, child.Costs, mayPutOff: i > 0 && i < firstTries);
            if (bound == DeepeningIteration.Occupied)
            {
                list.PutOff(child);
                continue;
            }

            least = Math.Min(least, bound);
            if (child.Move.IsRelocation)
                list.Relocations[child.Move] = bound;
        }

        if (least > threshold)
            NoteWastedTrials(list);
        return least;
    }

    private long Descend(int depth, PackedMove move, long bound, ReducedCosts? known, bool mayPutOff)
    {
        path[depth] = move;
        var trace = bay.Apply(move);
        var history = InTrial ? default : mergedMoves.Note(bay, move, depth + 1);

        // A service that came with owed moves is more than one move.
        if (trace.Owed == bay.Owed)
            ListAt(depth + 1).Relocations.Inherit(ListAt(depth).Relocations, move, trace);
        else
            ListAt(depth + 1).Relocations.Forget();
        bound = Visit(depth + 1, bound, known, mayPutOff);
        if (!InTrial)
            mergedMoves.Forget(bay, move, history);
        bay.Undo(move, trace);
        return bound;
    }

    /// <summary>Lists the children within the threshold, best first, and returns the least bound of the others.</summary>
    private long ListChildren(ChildList list, ReducedCosts? known, out bool isOpen)
    {
        list.Clear();
        int count = worker.ListMoves(threshold, known, out var own);
        isOpen = own.Bound <= threshold;
        long least = isOpen ? Problem.Infinite : own.Bound;
        for (int i = 0; i < count; i++)
        {
            var move = worker.Moves[i];
            long bound = worker.MoveBounds[i];
            ReducedCosts? costs = null;
            if (move.IsRelocation)
                bound = BoundRelocation(list, move, bound, ref costs);
            else if (bound <= threshold)
                bound = BoundAfter(list, move, out costs);
            if (bound > threshold)
                least = Math.Min(least, bound);
            else if (worker.MustStop())
                return Unfinished;
            else
                list.Add(new(move, bound, MoveOrder.Doubt(problem, bay, move), own.LandingOf(bay, move), costs));
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long BoundRelocation(ChildList list, PackedMove move, long cheapBound, ref ReducedCosts? costs)
    {
        ref long known = ref list.Relocations[move];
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

        if (hasPlan && !InTrial && mergedMoves.Prunes(bay, move))
        {
            worker.Counts.Count(Rules.MergedMoves);
            return known = threshold + 1;
        }

        return known = Math.Max(known, BoundAfter(list, move, out costs));
    }

    /// <summary>Bounds a child, and keeps what it found if that will spare the child from being bounded again.</summary>
    private long BoundAfter(ChildList list, PackedMove move, out ReducedCosts? costs)
    {
        costs = null;
        if (worker.MustStop())
            return 0;
        var trace = bay.Apply(move);
        costs = list.CostsForNext();
        long bound = costs is null ? worker.Bound.Of(bay, threshold).Value : worker.Bound.WithReducedCosts(bay, threshold, costs).Bound;
        bay.Undo(move, trace);
        return bound;
    }

    private long Complete(int depth)
    {
        if (bay.Cost > threshold || InTrial)
            return bay.Cost;
        monitor.OfferPlan(path.AsSpan(0, depth));
        iteration.End();
        return Unfinished;
    }

    private ChildList ListAt(int depth)
    {
        if (depth == lists.Count)
            lists.Add(new ChildList(problem));
        return lists[depth];
    }
}
