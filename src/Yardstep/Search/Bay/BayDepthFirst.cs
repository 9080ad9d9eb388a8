using System.Runtime.CompilerServices;
using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>The depth-first search in a bay: the children of a state, and the rules that look at the path to it.</summary>
/// <remarks>
/// A merged move or a trial may get a finite bound where no plan exists. That would fail one threshold after another without ever
/// proving so. So both wait for a plan, whose cost ends the thresholds.
/// </remarks>
internal sealed partial class BayDepthFirst(Problem problem, BayWorker worker, SearchMonitor<PackedMove> monitor)
    : DepthFirstSearch<PackedMove>(worker, monitor)
{
    private readonly BayWorker worker = worker;
    private readonly PackedBay bay = worker.Bay;
    private readonly MergedMoves mergedMoves = new(problem);
    private readonly List<ChildList> lists = [];

    protected override long VisitRoot() => VisitAfresh(0);

    protected override long ListChildren(int depth, out int count)
    {
        var list = ListAt(depth);
        long least = Fill(list, out bool isOpen);
        if (InTrial && isOpen && least != Unfinished && trials.AsAMoveOfItsOwn(bay) is { } aside)
            least = Math.Min(least, MakeTrial(depth, list, aside, bay.Qualities[aside.From]));
        count = list.Count;
        return least;
    }

    protected override long Enter(int depth, int child, bool isFirstTry, bool mayPutOff)
    {
        var list = lists[depth];
        var (move, ownBound, _, landing, costs) = list[child];
        long bound = landing != Landing.Apart && isFirstTry ? BoundByTrials(depth, list, child) : 0;
        if (bound != Unfinished && bound <= Threshold)
            bound = Descend(depth, move, ownBound, costs, mayPutOff);
        if (move.IsRelocation && bound != DeepeningIteration.Occupied)
            list.Relocations[move] = bound;
        return bound;
    }

    protected override long Descend(int depth, PackedMove move, long bound, bool mayPutOff) =>
        Descend(depth, move, bound, known: null, mayPutOff);

    private long Descend(int depth, PackedMove move, long bound, ReducedCosts? known, bool mayPutOff)
    {
        Path[depth] = move;
        var trace = bay.Apply(move);
        var history = InTrial ? default : mergedMoves.Note(bay, move, depth + 1);
        var next = ListAt(depth + 1);
        next.OwnCosts = known;

        // A service that came with owed moves is more than one move.
        if (trace.Owed == bay.Owed)
            next.Relocations.Inherit(lists[depth].Relocations, move, trace);
        else
            next.Relocations.Forget();
        bound = Visit(depth + 1, bound, mayPutOff);
        if (!InTrial)
            mergedMoves.Forget(bay, move, history);
        bay.Undo(move, trace);
        return bound;
    }

    /// <summary>Visits a state of which nothing is known from the path.</summary>
    private long VisitAfresh(int depth)
    {
        ListAt(depth).Relocations.Forget();
        lists[depth].OwnCosts = null;
        return Visit(depth, 0, mayPutOff: false);
    }

    private long Fill(ChildList list, out bool isOpen)
    {
        list.Clear();
        int count = worker.ListMoves(Threshold, list.OwnCosts, out var own);
        isOpen = own.Bound <= Threshold;
        long least = isOpen ? Problem.Infinite : own.Bound;
        for (int i = 0; i < count; i++)
        {
            var move = worker.Moves[i];
            long bound = worker.MoveBounds[i];
            ReducedCosts? costs = null;
            if (move.IsRelocation)
                bound = BoundRelocation(list, move, bound, ref costs);
            else if (bound <= Threshold)
                bound = BoundAfter(list, move, out costs);
            if (bound > Threshold)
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
        if (cheapBound > Threshold)
        {
            worker.Counts.Count(Rules.ReducedCosts);
            return known = Math.Max(known, cheapBound);
        }

        if (known > Threshold)
        {
            worker.Counts.Count(Rules.CommutingMoves);
            return known;
        }

        if (HasPlan && !InTrial && mergedMoves.Prunes(bay, move))
        {
            worker.Counts.Count(Rules.MergedMoves);
            return known = Threshold + 1;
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
        long bound = costs is null ? worker.Bound.Of(bay, Threshold).Value : worker.Bound.WithReducedCosts(bay, Threshold, costs).Bound;
        bay.Undo(move, trace);
        return bound;
    }

    private ChildList ListAt(int depth)
    {
        if (depth == lists.Count)
            lists.Add(new ChildList(problem));
        return lists[depth];
    }
}
