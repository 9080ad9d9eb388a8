using Yardstep.Bounds;
using Yardstep.Dominance;
using Yardstep.State;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Bounds;

/// <summary>
/// Holds the bounds against plans: no bound on a state or a move may exceed the cost of a plan that goes through it, and the
/// plan must keep the precedence. One audit keeps its <see cref="LowerBound"/> from plan to plan, as a search does, so that a stale
/// cache shows.
/// </summary>
internal sealed class BoundAudit
{
    private const long CacheBytes = 1 << 20;

    private readonly SearchRequest request;
    private readonly Problem problem;
    private readonly LowerBound bound;
    private readonly TollBound tolls;
    private readonly ReducedCosts costs;
    private readonly MoveGenerator generator;
    private readonly PackedMove[] moves;
    private readonly long[] moveBounds;

    public BoundAudit(SearchRequest request)
    {
        this.request = request;
        problem = new Problem(request);
        bound = new LowerBound(problem, new RuleCounts(), CacheBytes);
        tolls = new TollBound(problem, new Periods(problem));
        costs = new ReducedCosts(problem);
        generator = new MoveGenerator(problem, new RuleCounts());
        moves = new PackedMove[MoveGenerator.MostMoves(problem) + 1];
        moveBounds = new long[moves.Length];
    }

    /// <summary>Checks each state and move of a complete, legal plan, and returns every bound that it saw.</summary>
    public List<long> Check(IReadOnlyList<Move> plan)
    {
        PackedMove[] packed = [.. PlanTranslator.Pack(problem, plan)];
        var bay = new PackedBay(problem);
        byte[] containers = [.. packed.Select(move => bay.Apply(move).Container)];
        Assert.True(bay.IsComplete);
        long cost = bay.Cost;

        List<long> seen = [];
        bay = new PackedBay(problem);
        foreach (var (made, move) in packed.Index())
        {
            // The search asks the tolls only now and then, so they are audited apart.
            if (tolls.Of(bay, cost) is var tolled && tolled > cost)
                Assert.Fail(Complaint($"After {made} moves the tolls give {tolled}", cost, cost, plan));

            int count = generator.Generate(bay, moves);
            moves[count++] = move;
            foreach (long threshold in Thresholds(cost))
            {
                if (bound.Of(bay, threshold) is { Order: { } order } found && cost < found.Ceiling
                    && Contradiction(order, bay, packed.AsSpan(made), containers.AsSpan(made)) is { } claim)
                {
                    Assert.Fail(Complaint($"After {made} moves {claim}", threshold, cost, plan));
                }

                long own = bound.WithReducedCosts(bay, threshold, costs).Bound;
                seen.Add(own);
                if (own > cost)
                    Assert.Fail(Complaint($"After {made} moves the bound is {own}", threshold, cost, plan));
                if (own > threshold)
                    continue;

                // The plan's move is listed last, in case it was pruned, and else also among those of its container.
                bound.OfMoves(bay, costs, moves.AsSpan(0, count), moveBounds, threshold);
                seen.AddRange(moveBounds.AsSpan(0, count));
                long ofMove = Math.Max(moveBounds[Array.IndexOf(moves, move)], moveBounds[count - 1]);
                if (ofMove > cost)
                    Assert.Fail(Complaint($"Move {made + 1} has the bound {ofMove}", threshold, cost, plan));
            }

            bay.Apply(move);
        }

        return seen;
    }

    /// <summary>What the precedence takes for certain and the rest of the plan does not keep, if anything.</summary>
    private string? Contradiction(Precedence order, PackedBay bay, ReadOnlySpan<PackedMove> rest, ReadOnlySpan<byte> containers)
    {
        var toLeave = Enumerable.Range(1, problem.Leaving).Where(c => !bay.IsGone(c)).Select(c => (int)problem.Rank[c]).ToList();
        for (int i = 0, latestGone = 0; i < rest.Length; i++)
        {
            if (rest[i].IsRetrieval)
            {
                int rank = problem.Rank[containers[i]];
                if (latestGone > order.Overtaker[rank])
                    return $"rank {latestGone} cannot overtake rank {rank}";
                latestGone = Math.Max(latestGone, rank);
                toLeave.Remove(rank);
            }
            else if (rest[i] is { IsStacking: true, Place: var place } && order.MayLeaveBefore[place] != Problem.Stays)
            {
                if (latestGone > order.MayLeaveBefore[place])
                    return $"rank {latestGone} cannot leave before place {place} is stacked";
                if (toLeave.Count > 0 && toLeave[0] <= order.HasLeftBefore[place])
                    return $"rank {toLeave[0]} must leave before place {place} is stacked";
            }
        }

        return null;
    }

    // Up and down, since the cache keeps what it worked out for the threshold before.
    private IEnumerable<long> Thresholds(long cost)
    {
        long weight = problem.Weights.Relocation;
        long[] thresholds =
            [cost - 1, cost, cost + 1, Problem.Infinite - 1, cost + weight, cost - weight, cost + 5 * weight, cost / 2, cost];
        return thresholds.Where(threshold => threshold >= 0);
    }

    private string Complaint(string claim, long threshold, long cost, IReadOnlyList<Move> plan) =>
        $"{claim} at the threshold {threshold}, but this plan costs {cost}: "
        + string.Join(", ", plan.Select(move => $"{move.Step}: {move.Container} to {move.To?.Stack as object ?? "its truck"}"))
        + $". At most {request.MaxRelocations as object ?? "any"} relocations, rules off: {request.Options.DisabledRules}, "
        + $"in {BayShrinker.Print(request.Instance)}";
}
