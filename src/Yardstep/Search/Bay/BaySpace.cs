using Yardstep.Dominance;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>One bay whose moves each take a step.</summary>
internal sealed class BaySpace(SearchRequest request) : SearchSpace<PackedMove>
{
    private Windows? windows;

    public Problem Problem { get; } = new(request);

    public override int KeyBytes => StateKey.Size(Problem);
    public override int SnapshotBytes => BaySnapshot.Size(Problem);
    public override long RelocationPrice => Problem.Weights.Relocation;

    public override (int Usual, int Most) Layers =>
        (Problem.ContainerCount + Problem.Incoming + 1, (Problem.ContainerCount + 4) * (Problem.Tiers + 4));

    public override bool Uses(Rules rule) => Problem.Uses(rule);

    public override bool IsSound(Rules rule) => Problem.IsSound(rule);

    public override Worker<PackedMove> NewWorker(SearchMonitor<PackedMove> monitor, long cacheBytes) =>
        new BayWorker(Problem, monitor, cacheBytes);

    public override Pacing NewPacing() => new();

    public override void Begin(SearchMonitor<PackedMove> monitor, WorkerPool<PackedMove> pool)
    {
        var worker = (BayWorker)pool[0];
        windows = new Windows(Problem, worker.Bay, worker.Counts);
        monitor.OfferBound(Math.Max(request.KnownLowerBound, worker.Bound.Of(worker.Bay, Problem.Infinite - 1).Value));
        if (worker.Bay.IsComplete)
            monitor.OfferPlan([]);
        if (request.Hint is not null && PlanTranslator.Pack(Problem, request.Hint) is { } hint)
            monitor.OfferPlan(hint);
        if (!Problem.Uses(Rules.Greedy) || monitor.Stopped)
            return;
        OfferGreedyPlan(cautious: false);
        if (Problem.Incoming > 0)
            OfferGreedyPlan(cautious: true);

        void OfferGreedyPlan(bool cautious)
        {
            worker.Greedy.Estimate(worker.Bay, cautious);
            if (worker.Greedy.IsLegal)
                monitor.OfferPlan(worker.Greedy.Plan());
        }
    }

    public override bool LookAtParts(SearchMonitor<PackedMove> monitor, CancellationToken cancellation)
    {
        if (Problem.StackingRules is null)
            return false;
        var (impossible, nodes) = ConfinedParts.FindImpossible(request.Instance, request.Options, cancellation);
        monitor.AddNodes(nodes);
        return impossible is not null;
    }

    public override Action<long> NewLocalSearch(SearchMonitor<PackedMove> monitor, WorkerPool<PackedMove> pool) =>
        new BayAnnealing(Problem, monitor, pool).Run;

    public override void BeginTurn(long bestCost) => windows?.Tighten(bestCost);

    public override ReadOnlySpan<PackedMove> Trim(ReadOnlySpan<PackedMove> plan, out long cost) =>
        PlanTrimmer.Trim(Problem, plan, out cost);

    public override List<Move> Unpack(ReadOnlySpan<PackedMove> plan) => PlanTranslator.Unpack(Problem, plan);
}
