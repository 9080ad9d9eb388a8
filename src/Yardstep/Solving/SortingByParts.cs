namespace Yardstep.Solving;

/// <summary>Pre-marshals a block a part at a time, since a plain bay has by far the better search for it.</summary>
/// <remarks>
/// Where the crane relocates only within a bay, each bay is a part, and the plans and bounds of the parts add up. Otherwise a part is as
/// many bays as a plain bay holds. Their plans still add up, but a container could be better off in another part, so the only bound is
/// that each badly placed container moves. A search of the whole block then gets what is left of the limits.
/// </remarks>
internal sealed class SortingByParts
{
    private readonly Instance block;
    private readonly Func<IEnumerable<Move>, Plan> confirm;
    private readonly Budget budget;
    private readonly List<Part> parts;

    // Null if the parts are independent.
    private readonly Part? whole;
    private Plan? best;

    /// <param name="block">The essence of the block.</param>
    /// <param name="closed">Its parts that no relocation leaves.</param>
    /// <param name="hint">Relocations that sort it.</param>
    /// <param name="confirm">Times relocations, and replays them.</param>
    /// <param name="budget">The limits.</param>
    public SortingByParts(Instance block, List<BlockPart> closed, Plan? hint, Func<IEnumerable<Move>, Plan> confirm, Budget budget)
    {
        Solver.ThrowIfOutOfRange(budget.Options);
        (this.block, this.confirm, this.budget, best) = (block, confirm, budget, hint);
        var smaller = closed.Count == 1 ? BlockPart.OfPlainSize(block) : closed;
        whole = smaller.Count > closed.Count ? new(closed[0]) : null;
        parts = [.. InOrderOfTravel(smaller).Select(part => new Part(part))];
        if (hint?.Moves.All(move => smaller.Exists(part => part.Holds(move.From) && part.Holds(move.To))) == true)
            parts.ForEach(part => part.Keep([.. hint.Moves.Where(move => part.Place.Holds(move.From)).Select(part.Place.FromBlock)]));
    }

    private decimal? LowerBound => whole is not null ? whole.LowerBound
        : parts.Exists(part => part.LowerBound is null) ? null : parts.Sum(part => part.LowerBound);

    public SolveResult Solve()
    {
        Join();

        // A plan for each part comes first, so that a hard proof cannot leave the block without one.
        Improve(parts, part => part.Plan is null, anyPlan: true);
        var reason = Improve(parts, part => !part.IsProved, anyPlan: false);
        if (whole is not null)
        {
            whole.Keep(best?.Moves);
            reason = Improve([whole], part => !part.IsProved, anyPlan: false);
        }

        if (LowerBound is not { } bound)
        {
            var stuck = whole ?? parts.Find(part => part.LowerBound is null)!;
            var conflict = stuck.Search.Explain().In(block, bay: BlockPart.IsOnePart(block) ? null : stuck.Place.FirstBay);
            return new(SolveStatus.Infeasible, StopReason.Proved, null, null, budget.Statistics) { Conflict = conflict };
        }

        return best?.Objective == bound
            ? new(SolveStatus.Optimal, StopReason.Proved, best, bound, budget.Statistics)
            : new(best is null ? SolveStatus.Unknown : SolveStatus.Feasible, reason, best, bound, budget.Statistics);
    }

    /// <summary>Along the block, from the end that is nearer to the crane.</summary>
    private IEnumerable<BlockPart> InOrderOfTravel(List<BlockPart> unordered)
    {
        var layout = block.Layout;
        var rising = unordered.OrderBy(part => layout.PositionOf(part.FirstBay)).ToList();
        return layout.Crane.At is { } at && layout.Travel(at, new(rising[^1].FirstBay, 0)) < layout.Travel(at, new(rising[0].FirstBay, 0))
            ? Enumerable.Reverse(rising)
            : rising;
    }

    private StopReason Improve(List<Part> some, Func<Part, bool> isOpen, bool anyPlan) => budget.Divide(
        () => some.Exists(part => part.LowerBound is null) ? [] : some.Where(isOpen),
        (part, shares) =>
        {
            // A search that finds no plan is lost, and so is the block's plan. So a first one gets far more than an equal share.
            var request = part.Search.Request(budget.Share(anyPlan ? Math.Min(shares, 2) : shares), part.Plan);
            var result = budget.Run(request with { AnyPlan = anyPlan, KnownLowerBound = (long)part.LowerBound!.Value });
            part.Keep(result.Plan is { } plan ? SortingSearch.RelocationsOf(plan) : null);
            part.LowerBound = result.LowerBound < part.LowerBound ? part.LowerBound : result.LowerBound;
            Join();
            return result.StopReason;
        });

    private void Join()
    {
        foreach (var some in new[] { parts, whole is null ? parts : [whole] })
        {
            if (some.TrueForAll(part => part.Plan is not null) && !(best?.Relocations <= some.Sum(part => part.Plan!.Count)))
                best = confirm(some.SelectMany(part => part.Plan!.Select(part.Place.ToBlock)));
        }

        if (best is not null && !(LowerBound <= best.Objective))
            throw Solver.Defect("its proofs contradict its plans");
        if (LowerBound is { } bound)
            budget.Options.OnProgress?.Invoke(new(budget.Elapsed, budget.Nodes, best, bound));
    }

    private sealed class Part
    {
        public Part(BlockPart place)
        {
            Place = place;
            var ranks = new Ranks(place.Instance);
            LowerBound = place.Instance.Stacks.Sum(stack =>
                stack.Zip(stack.Skip(1)).SkipWhile(pair => ranks.Of(pair.First) >= ranks.Of(pair.Second)).Count());
            Plan = LowerBound == 0 ? [] : null;
        }

        public BlockPart Place { get; }

        public SortingSearch Search => field ??= new(Place.Instance);

        /// <summary>The fewest relocations found that sort it.</summary>
        public IReadOnlyList<Move>? Plan { get; private set; }

        /// <summary>At first the number of containers from the lowest badly placed one up. Null once it is proved unsortable.</summary>
        public decimal? LowerBound { get; set; }

        public bool IsProved => LowerBound >= Plan?.Count;

        public void Keep(IReadOnlyList<Move>? found) => Plan = Plan is null || found?.Count < Plan.Count ? found : Plan;
    }
}
