using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>One thread's packed bay, with its moves, its bounds and its greedy plan.</summary>
internal sealed class BayWorker : Worker<PackedMove>
{
    private readonly Problem problem;
    private readonly StateKey key;
    private readonly ReducedCosts ownCosts;
    private readonly int trust;

    public BayWorker(Problem problem, SearchMonitor<PackedMove> monitor, long cacheBytes)
        : base(monitor)
    {
        this.problem = problem;
        Bay = new PackedBay(problem);
        key = new StateKey(problem);
        Generator = new MoveGenerator(problem, Counts);
        Bound = new LowerBound(problem, Counts, cacheBytes, monitor.Poll);
        ownCosts = new ReducedCosts(problem);
        Greedy = new GreedyPlanner(problem);
        Moves = new PackedMove[MoveGenerator.MostMoves(problem)];
        MoveBounds = new long[Moves.Length];

        // In sixteenths, the greedy plan's part in a score. Those plans are poorer where they must also choose the order.
        trust = problem.Flexibility == 0 && problem.Incoming == 0 ? 8 : 2;
    }

    public PackedBay Bay { get; }
    public MoveGenerator Generator { get; }
    public LowerBound Bound { get; }
    public GreedyPlanner Greedy { get; }
    public PackedMove[] Moves { get; }
    public long[] MoveBounds { get; }

    public override long Effort => Bound.Effort + Greedy.Effort + OtherEffort;
    public override bool IsComplete => Bay.IsComplete;
    public override long Cost => Bay.Cost;
    public override bool IsHasty { get => Bound.IsHasty; set => Bound.IsHasty = value && !problem.IsEager; }

    public override void Save(Span<byte> snapshot) => BaySnapshot.Save(problem, Bay, snapshot);

    public override void Restore(ReadOnlySpan<byte> snapshot) => BaySnapshot.Restore(problem, Bay, snapshot);

    public override void Apply(PackedMove move) => Bay.Apply(move);

    public override SearchKey ReadKey()
    {
        key.Read(Bay);
        return key;
    }

    public override bool TryForced(out PackedMove move) => Generator.TryForced(Bay, out move);

    public override DepthFirstSearch<PackedMove> NewDepthFirstSearch() => new BayDepthFirst(problem, this, Monitor);

    /// <summary>Fills <see cref="Moves"/> and <see cref="MoveBounds"/>, unless the state's own bound is above the threshold.</summary>
    /// <param name="threshold">The most that a plan may cost.</param>
    /// <param name="known">The state's costs under this threshold, if they were kept when its parent bounded it.</param>
    /// <param name="costs">The state's costs, with its own bound. They are valid until the next call.</param>
    public int ListMoves(long threshold, ReducedCosts? known, out ReducedCosts costs)
    {
        OtherEffort += Moves.Length - PackedBay.MostAside;
        costs = known ?? Bound.WithReducedCosts(Bay, threshold, ownCosts);
        if (costs.Bound > threshold)
            return 0;
        int count = Generator.Generate(Bay, Moves);
        Bound.OfMoves(Bay, costs, Moves.AsSpan(0, count), MoveBounds, threshold);
        return count;
    }

    public override void ListChildren(Shortlist<PackedMove> shortlist, int parent)
    {
        int count = ListMoves(Math.Min(Monitor.BestCost - 1, shortlist.Cutoff), known: null, out var costs);
        long parentBound = costs.Bound;

        // The moves that cost nothing extra go first. They lower the cutoff, which spares most others their bound.
        for (int i = 0; i < count && !MustStop(); i++)
        {
            if (MoveBounds[i] <= parentBound)
                Consider(shortlist, parent, i);
        }

        for (int i = 0; i < count && !MustStop(); i++)
        {
            if (MoveBounds[i] > parentBound)
                Consider(shortlist, parent, i);
        }
    }

    /// <remarks>The greedy plan says. It cannot sort a bay, so where only sorting is left, the <see cref="Disorder"/> does.</remarks>
    public override double Weigh(Shortlist<PackedMove>.Child child, bool isCrowded, out PackedMove[]? rest)
    {
        rest = null;
        if (!isCrowded || child.IsSorting || !problem.Uses(Rules.Greedy))
            return child.IsSorting ? (double)problem.Weights.Relocation * child.Doubt : 0;

        long estimate = Math.Max(child.Bound, Greedy.Estimate(Bay));
        if (Greedy.IsLegal && estimate < Monitor.BestCost)
            rest = Greedy.Plan();
        return (double)trust * (estimate - child.Bound);
    }

    private void Consider(Shortlist<PackedMove> shortlist, int parent, int moveIndex)
    {
        long threshold = Math.Min(Monitor.BestCost - 1, shortlist.Cutoff);
        if (MoveBounds[moveIndex] > threshold)
            return;
        var move = Moves[moveIndex];
        int doubt = MoveOrder.Doubt(problem, Bay, move);
        var trace = Bay.Apply(move);
        var found = Bound.Of(Bay, threshold);
        if (found.Value <= threshold)
        {
            ulong hash = key.HashOf(Bay) + (ulong)(problem.Timeless ? 0 : Bay.Step);
            doubt = found.IsSortingOnly ? Disorder.Of(problem, Bay) : doubt;
            shortlist.Add(new(found.Value, doubt, hash, parent, move, found.IsSortingOnly));
        }

        Bay.Undo(move, trace);
    }
}
