using Yardstep.Bounds;
using Yardstep.Heuristics;
using Yardstep.State;

namespace Yardstep.Search;

/// <summary>A block, or a bay whose crane takes time.</summary>
internal sealed class BlockSpace : SearchSpace<BlockMove>
{
    // The measure of the first round, for each container that leaves or comes in.
    private const int FirstEffortPerService = 200;

    private readonly SearchRequest request;
    private readonly List<Sketch.Refinement> refinements = [];
    private BlockMove[]? draft;

    public BlockSpace(SearchRequest request)
    {
        this.request = request;
        Problem = new(request);
        (Sketch, Services, Floor) = (new(Problem), new(Problem, new(Problem)), new(Problem));
    }

    public BlockProblem Problem { get; }
    public Sketch Sketch { get; }
    public ServiceModel Services { get; }
    public ServiceFloor Floor { get; }

    public override int KeyBytes => new BlockKey(Problem).Bytes.Length;
    public override int SnapshotBytes => BlockState.SnapshotSize(Problem);
    public override long RelocationPrice => Problem.RelocationPrice;
    public override (int Usual, int Most) Layers => (2 * Problem.Services.Length + 1, (Problem.Services.Length + 4) * (Problem.Tiers + 4));

    public override long LeastBeamEffort => (long)Layers.Usual * Problem.Map.Stacks;

    /// <summary>Whether an instance needs this space. One bay with the usual crane does not, even if it is written as a block.</summary>
    public static bool IsFor(Instance instance) => instance.IsBlock && !(
        instance is { Bays: null or [_], Crane: null or { IsInstant: true }, Weights.CraneTime: 0, Now: <= Limits.Now }
        && instance.Containers.Count <= Limits.Containers
        && instance.Containers.All(c => !(c.Departure > Limits.Steps || c.Arrival > Limits.Steps
            || c.MaxRetrievalDelay > Limits.Steps || c.MaxStackingDelay > Limits.Steps)));

    public override bool Uses(Rules rule) => Problem.Uses(rule);

    public override bool IsSound(Rules rule) => Problem.IsSound(rule);

    public override Worker<BlockMove> NewWorker(SearchMonitor<BlockMove> monitor, long cacheBytes) =>
        new BlockWorker(this, monitor, cacheBytes);

    public override Pacing NewPacing() => new((long)FirstEffortPerService * (Problem.Services.Length + 1));

    public override void Begin(SearchMonitor<BlockMove> monitor, WorkerPool<BlockMove> pool)
    {
        var worker = (BlockWorker)pool[0];
        monitor.OfferBound(Math.Max(request.KnownLowerBound, worker.Bound.AtTheStart()));
        if (worker.IsComplete)
            monitor.OfferPlan([]);
        if (request.Hint is not null && BlockPlans.Pack(Problem, request.Hint) is { } hint)
            monitor.OfferPlan(hint);
        if (Uses(Rules.Greedy) && !monitor.Stopped)
            OfferDraft(monitor, cautious: false);
        if (Uses(Rules.Greedy) && draft is null && !monitor.Stopped)
            OfferDraft(monitor, cautious: true);
        if (monitor.Poll())
            return;
        worker.Bound.Prepare(worker.MustStop);
        monitor.OfferBound(worker.Bound.Of(State.Problem.Infinite - 1, isSketch: false));
    }

    public override bool LookAtParts(SearchMonitor<BlockMove> monitor, CancellationToken cancellation)
    {
        // A draft shows that every bay can be cleared.
        if (draft is not null)
            return false;
        var bays = new BayByBay(Problem, monitor, request.Options, cancellation);
        if (bays.FindImpossible())
            return true;
        if (Uses(Rules.Greedy))
            OfferDraft(monitor, cautious: true, bays.Scripts);
        return false;
    }

    public override Action<long> NewLocalSearch(SearchMonitor<BlockMove> monitor, WorkerPool<BlockMove> pool) =>
        new BlockAnnealing(Problem, draft, monitor, pool).Run;

    /// <summary>Offers the real plan for a sketched one. If that is not within the threshold, the sketch will be refined.</summary>
    public void Realise(ReadOnlySpan<BlockMove> sketched, long threshold, SearchMonitor<BlockMove> monitor)
    {
        if (!Sketch.IsInUse)
        {
            monitor.OfferPlan(sketched);
            return;
        }

        var repair = new SketchRepair(Problem, Sketch, sketched);
        if (repair.Plan is { } plan)
            monitor.OfferPlan(plan);
        if (monitor.BestCost <= threshold)
            return;
        lock (refinements)
            refinements.AddRange(repair.Refinements);
    }

    public override void BeginIteration()
    {
        refinements.ForEach(Sketch.Refine);
        refinements.Clear();
    }

    public override ReadOnlySpan<BlockMove> Trim(ReadOnlySpan<BlockMove> plan, out long cost) =>
        BlockPlanTrimmer.Trim(Problem, plan, out cost);

    public override List<Move> Unpack(ReadOnlySpan<BlockMove> plan) => BlockPlans.Unpack(Problem, plan);

    /// <summary>A greedy plan may miss windows. It is kept all the same, for the local search to repair.</summary>
    private void OfferDraft(SearchMonitor<BlockMove> monitor, bool cautious, Queue<BlockMove>?[]? scripts = null)
    {
        if ((draft = BlockGreedy.Plan(Problem, cautious, scripts, monitor.Poll)) is not null)
            monitor.OfferPlan(draft);
    }
}
