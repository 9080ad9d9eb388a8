using CommunityToolkit.HighPerformance.Buffers;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>
/// Searches layer by layer, one move deeper each time, and keeps the most promising states of each layer. A pass that never has
/// to choose has seen every plan that could beat the best one, and is a proof.
/// </summary>
/// <remarks>The children with the lowest bounds make a shortlist, and a closer look at each of them picks the beam.</remarks>
internal sealed class BeamSearch<TMove> where TMove : unmanaged
{
    private const int ShortlistFactor = 4;
    private const int StatesWorthSharing = 24;

    private readonly SearchSpace<TMove> space;
    private readonly SearchMonitor<TMove> monitor;
    private readonly WorkerPool<TMove> pool;
    private readonly TranspositionTable seen;
    private readonly int snapshotSize;
    private readonly long mostLinks;
    private readonly Shortlist<TMove>?[] shortlists;
    private readonly Shortlist<TMove> shortlist = new();
    private readonly BeamTrail<TMove> trail = new();
    private Memory<byte> layer;
    private Memory<byte> children;
    private Memory<long> scores;
    private int layerCount;
    private int width;
    private int cursor;
    private bool dropped;

    public BeamSearch(SearchSpace<TMove> space, SearchMonitor<TMove> monitor, WorkerPool<TMove> pool, long bytes)
    {
        this.space = space;
        this.monitor = monitor;
        this.pool = pool;
        snapshotSize = space.SnapshotBytes;
        seen = new TranspositionTable(space.KeyBytes, bytes / 2);
        shortlists = new Shortlist<TMove>[pool.Size];

        // Buffers that were outgrown may linger, and add half as much again.
        long perChild = snapshotSize + 8 + Shortlist<TMove>.BytesPerChild * (pool.Size + 1);
        long perState = 3 * (snapshotSize + ShortlistFactor * perChild) / 2;
        mostLinks = bytes / 4 / BeamTrail<TMove>.BytesPerLink;
        MostWidth = (int)Math.Clamp(Math.Min(bytes / 4 / perState, mostLinks / space.Layers.Usual), 1, 100_000);
    }

    /// <summary>The widest beam that fits in memory and can still stop promptly.</summary>
    public int MostWidth { get; }

    /// <summary>Returns false if the pass was broken off for taking more than the given effort.</summary>
    public bool Run(int beamWidth, long mostEffort = long.MaxValue)
    {
        using var layerBuffer = MemoryOwner<byte>.Allocate(beamWidth * snapshotSize);
        using var childBuffer = MemoryOwner<byte>.Allocate(ShortlistFactor * beamWidth * snapshotSize);
        using var scoreBuffer = MemoryOwner<long>.Allocate(ShortlistFactor * beamWidth);
        (layer, children, scores) = (layerBuffer.Memory, childBuffer.Memory, scoreBuffer.Memory);
        Begin(beamWidth);

        // A narrow beam can wander among free moves for a long time without coming nearer to a plan.
        long layersLeft = Math.Min(space.Layers.Most + width, Limits.MovesInAPlan - Limits.Containers);
        long effortBefore = pool.Effort;
        while (layerCount > 0 && !monitor.Stopped && trail.Count < mostLinks && layersLeft-- > 0)
        {
            if (pool.Effort - effortBefore > mostEffort)
                return false;
            ListChildren();
            Share(shortlist.Count, Admit);
            if (!monitor.Stopped)
                KeepBest();
        }

        if (layerCount == 0 && !dropped && !monitor.Stopped)
            monitor.OfferBound(Problem.Infinite);
        return true;
    }

    private void Begin(int beamWidth)
    {
        (width, layerCount, dropped) = (beamWidth, 1, false);
        seen.Clear();
        trail.Clear();
        var worker = pool.AtStart(0);
        MakeForcedMoves(worker, null);
        if (worker.IsComplete)
            OfferPlan(worker, null, []);
        else
            worker.Save(layer.Span);
        layerCount = worker.IsComplete ? 0 : 1;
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
        var own = shortlists[number] ??= new(ShortlistFactor * width);
        if (!worker.TryExpand())
            return;
        worker.Restore(Snapshot(layer, parent));
        worker.ListChildren(own, parent);
    }

    /// <summary>Builds a shortlisted child, and scores it unless it is complete or has been reached as early and as cheaply.</summary>
    private void Admit(int number, int index)
    {
        var worker = pool[number];
        var child = shortlist[index];
        ref long score = ref scores.Span[index];
        score = long.MaxValue;
        worker.Restore(Snapshot(layer, child.Parent));
        worker.Apply(child.Move);
        MakeForcedMoves(worker, null);
        worker.OtherEffort += 4 * snapshotSize;
        if (worker.IsComplete)
        {
            if (worker.Cost < monitor.BestCost)
                OfferPlan(worker, child, []);
            return;
        }

        if (!seen.Improve(worker.ReadKey(), -worker.Cost, 1))
            return;
        worker.Save(Snapshot(children, index));
        score = (long)Math.Min(Problem.Infinite, 16.0 * child.Bound + worker.Weigh(child, shortlist.Count > width, out var rest));
        if (rest is not null)
            OfferPlan(worker, child, rest);
    }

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

    /// <summary>Leaves the worker in the child's state.</summary>
    private void OfferPlan(Worker<TMove> worker, Shortlist<TMove>.Child? child, ReadOnlySpan<TMove> rest)
    {
        var plan = new List<TMove>();
        worker.Restore(pool.Start);
        MakeForcedMoves(worker, plan);
        foreach (var move in child is { } last ? trail.MovesTo(last.Parent, last.Move) : [])
        {
            plan.Add(move);
            worker.Apply(move);
            MakeForcedMoves(worker, plan);
        }

        plan.AddRange(rest);
        monitor.OfferPlan(plan.ToArray());
    }

    private static void MakeForcedMoves(Worker<TMove> worker, List<TMove>? plan)
    {
        while (worker.TryForced(out var forced))
        {
            worker.Apply(forced);
            plan?.Add(forced);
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
