using CommunityToolkit.HighPerformance.Buffers;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>
/// Searches layer by layer, one move deeper each time, and keeps the most promising states of each layer. A pass that never has
/// to choose has seen every plan that could beat the best one, and is a proof.
/// </summary>
/// <remarks>
/// The children with the lowest bounds make a shortlist, and the greedy plan from each of them picks the beam. That plan cannot sort a
/// bay, so where sorting is all that is left, the <see cref="Disorder"/> picks.
/// </remarks>
internal sealed class BeamSearch
{
    private const int ShortlistFactor = 4;
    private const int StatesWorthSharing = 24;

    private readonly Problem problem;
    private readonly SearchMonitor monitor;
    private readonly WorkerPool pool;
    private readonly TranspositionTable seen;
    private readonly int snapshotSize;
    private readonly long mostLinks;
    private readonly int trust;
    private readonly Shortlist?[] shortlists;
    private readonly Shortlist shortlist = new();
    private readonly BeamTrail trail = new();
    private Memory<byte> layer;
    private Memory<byte> children;
    private Memory<long> scores;
    private int layerCount;
    private int width;
    private int cursor;
    private bool dropped;

    public BeamSearch(Problem problem, SearchMonitor monitor, WorkerPool pool, long bytes)
    {
        this.problem = problem;
        this.monitor = monitor;
        this.pool = pool;
        snapshotSize = BaySnapshot.Size(problem);
        seen = new TranspositionTable(problem, bytes / 2, problem.MaxRelocations < int.MaxValue);
        shortlists = new Shortlist[pool.Size];

        // In sixteenths, the greedy plan's part in a score. Those plans are poorer where they must also choose the order.
        trust = problem.Flexibility == 0 && problem.Incoming == 0 ? 8 : 2;

        // Buffers that were outgrown may linger, and add half as much again.
        long perState = 3 * (snapshotSize + ShortlistFactor * (snapshotSize + 8 + Shortlist.BytesPerChild * (pool.Size + 1))) / 2;
        mostLinks = bytes / 4 / BeamTrail.BytesPerLink;
        long typicalLayers = problem.ContainerCount + problem.Incoming + 1;
        MostWidth = (int)Math.Clamp(Math.Min(bytes / 4 / perState, mostLinks / typicalLayers), 1, 100_000);
    }

    /// <summary>The widest beam that fits in memory and can still stop promptly.</summary>
    public int MostWidth { get; }

    public void Run(int beamWidth)
    {
        using var layerBuffer = MemoryOwner<byte>.Allocate(beamWidth * snapshotSize);
        using var childBuffer = MemoryOwner<byte>.Allocate(ShortlistFactor * beamWidth * snapshotSize);
        using var scoreBuffer = MemoryOwner<long>.Allocate(ShortlistFactor * beamWidth);
        (layer, children, scores) = (layerBuffer.Memory, childBuffer.Memory, scoreBuffer.Memory);
        Begin(beamWidth);

        // A narrow beam can wander among free moves for a long time without coming nearer to a plan.
        long layersLeft = (problem.ContainerCount + 4L) * (problem.Tiers + 4) + width;
        Invariant.Check(layersLeft + problem.Leaving < Limits.MovesInAPlan);
        while (layerCount > 0 && !monitor.Stopped && trail.Count < mostLinks && layersLeft-- > 0)
        {
            ListChildren();
            Share(shortlist.Count, Admit);
            if (!monitor.Stopped)
                KeepBest();
        }

        if (layerCount == 0 && !dropped && !monitor.Stopped)
            monitor.OfferBound(Problem.Infinite);
    }

    private void Begin(int beamWidth)
    {
        (width, layerCount, dropped) = (beamWidth, 1, false);
        seen.Clear();
        trail.Clear();
        var worker = pool.AtStart(0);
        MakeForcedMoves(worker, null);
        if (worker.Bay.IsComplete)
            OfferPlan(worker, null, []);
        else
            BaySnapshot.Save(problem, worker.Bay, layer.Span);
        layerCount = worker.Bay.IsComplete ? 0 : 1;
    }

    private void ListChildren()
    {
        foreach (var own in shortlists)
            own?.Reset(ShortlistFactor * width);
        Share(layerCount, Expand);
        shortlist.Reset(ShortlistFactor * width);
        foreach (var own in shortlists)
        {
            if (own is not null && !monitor.Poll())
                shortlist.AddAll(own);
        }

        shortlist.Cut();
        dropped |= shortlist.HasDropped;
    }

    private void Expand(int number, int parent)
    {
        var worker = pool[number];
        var bay = worker.Bay;
        var own = shortlists[number] ??= new Shortlist(ShortlistFactor * width);
        if (!worker.TryExpand())
            return;
        BaySnapshot.Restore(problem, bay, Snapshot(layer, parent));
        int count = worker.ListMoves(Math.Min(monitor.BestCost - 1, own.Cutoff), known: null, out var costs);
        long parentBound = costs.Bound;

        // The moves that cost nothing extra go first. They lower the cutoff, which spares most others their bound.
        for (int i = 0; i < count && !worker.MustStop(); i++)
        {
            if (worker.MoveBounds[i] <= parentBound)
                Consider(worker, own, parent, i);
        }

        for (int i = 0; i < count && !worker.MustStop(); i++)
        {
            if (worker.MoveBounds[i] > parentBound)
                Consider(worker, own, parent, i);
        }
    }

    private void Consider(Worker worker, Shortlist own, int parent, int moveIndex)
    {
        long threshold = Math.Min(monitor.BestCost - 1, own.Cutoff);
        if (worker.MoveBounds[moveIndex] > threshold)
            return;
        var bay = worker.Bay;
        var move = worker.Moves[moveIndex];
        int doubt = MoveOrder.Doubt(problem, bay, move);
        var trace = bay.Apply(move);
        var found = worker.Bound.Of(bay, threshold);
        if (found.Value <= threshold)
        {
            ulong hash = worker.Key.HashOf(bay) + (ulong)(problem.Timeless ? 0 : bay.Step);
            own.Add(new(found.Value, found.IsSortingOnly ? Disorder.Of(problem, bay) : doubt, hash, parent, move, found.IsSortingOnly));
        }

        bay.Undo(move, trace);
    }

    /// <summary>Builds a shortlisted child, and scores it unless it is complete or has been reached as early and as cheaply.</summary>
    private void Admit(int number, int index)
    {
        var worker = pool[number];
        var bay = worker.Bay;
        var child = shortlist[index];
        ref long score = ref scores.Span[index];
        score = long.MaxValue;
        BaySnapshot.Restore(problem, bay, Snapshot(layer, child.Parent));
        bay.Apply(child.Move);
        MakeForcedMoves(worker, null);
        worker.OtherEffort += 4 * snapshotSize;
        if (bay.IsComplete)
        {
            if (bay.Cost < monitor.BestCost)
                OfferPlan(worker, child, []);
            return;
        }

        worker.Key.Read(bay);
        if (!seen.Improve(worker.Key, bay, -bay.Cost, 1))
            return;
        BaySnapshot.Save(problem, bay, Snapshot(children, index));
        score = Score(child.Bound, child.IsSorting ? (double)problem.Weights.Relocation * child.Doubt : 0);
        if (shortlist.Count <= width || child.IsSorting || !problem.Uses(Rules.Greedy))
            return;

        long estimate = Math.Max(child.Bound, worker.Greedy.Estimate(bay));
        score = Score(child.Bound, (double)trust * (estimate - child.Bound));
        if (worker.Greedy.IsLegal && estimate < monitor.BestCost)
            OfferPlan(worker, child, worker.Greedy.Plan());
    }

    private static long Score(long bound, double sixteenthsMore) => (long)Math.Min(Problem.Infinite, 16.0 * bound + sixteenthsMore);

    private void KeepBest()
    {
        var scored = scores.Span[..shortlist.Count];
        long cutoff = Selection.Cutoff(scored, width, out int atCutoff);
        layerCount = 0;
        trail.BeginLayer();
        for (int index = 0; index < scored.Length; index++)
        {
            if (scored[index] == long.MaxValue)
                continue;
            if (scored[index] > cutoff || (scored[index] == cutoff && atCutoff-- <= 0))
            {
                dropped = true;
                continue;
            }

            Snapshot(children, index).CopyTo(Snapshot(layer, layerCount++));
            trail.Add(shortlist[index].Parent, shortlist[index].Move);
        }
    }

    /// <summary>Leaves the worker's bay in the child's state.</summary>
    private void OfferPlan(Worker worker, Shortlist.Child? child, ReadOnlySpan<PackedMove> rest)
    {
        var plan = new List<PackedMove>();
        BaySnapshot.Restore(problem, worker.Bay, pool.Start);
        MakeForcedMoves(worker, plan);
        foreach (var move in child is { } last ? trail.MovesTo(last.Parent, last.Move) : [])
        {
            plan.Add(move);
            worker.Bay.Apply(move);
            MakeForcedMoves(worker, plan);
        }

        plan.AddRange(rest);
        monitor.OfferPlan(plan.ToArray());
    }

    private static void MakeForcedMoves(Worker worker, List<PackedMove>? plan)
    {
        while (worker.Generator.TryForced(worker.Bay, out var retrieval))
        {
            worker.Bay.Apply(retrieval);
            plan?.Add(retrieval);
        }
    }

    private Span<byte> Snapshot(Memory<byte> states, int index) => states.Span.Slice(index * snapshotSize, snapshotSize);

    private void Share(int count, Action<int, int> work)
    {
        int batch = Math.Clamp(count / (8 * pool.Size), 1, 64);
        cursor = 0;
        pool.Run(
            number =>
            {
                var worker = pool[number];
                for (int start; (start = Interlocked.Add(ref cursor, batch) - batch) < count && !monitor.Stopped;)
                {
                    for (int index = start; index < Math.Min(count, start + batch) && !worker.MustStop(); index++)
                        work(number, index);
                }
            },
            share: count >= StatesWorthSharing);
    }
}
