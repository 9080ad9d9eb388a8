using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>Puts a block's bounds together, cheapest first. They hold in a sketch too.</summary>
internal sealed class BlockBound
{
    private readonly BlockProblem problem;
    private readonly BlockState state;
    private readonly RuleCounts counts;
    private readonly ServiceModel model;
    private readonly ServiceSchedule schedule;
    private readonly DueDigs dueDigs;
    private long effort;

    public BlockBound(BlockProblem problem, BlockState state, ServiceModel model, ServiceFloor floor, RuleCounts counts, long cacheBytes)
    {
        (this.problem, this.state, this.model, this.counts) = (problem, state, model, counts);
        schedule = new(problem, model, floor, cacheBytes);
        dueDigs = new(problem, state, model, floor, schedule);
    }

    public long Effort => effort + schedule.Effort + dueDigs.Effort;

    /// <summary>Prepares what all threads share. The bounds are weaker before that.</summary>
    public void Prepare(Func<bool> mustStop)
    {
        if (problem.Uses(Rules.Schedule))
            schedule.FindTails(mustStop);
    }

    /// <summary>A bound for the first state, in linear time.</summary>
    public long AtTheStart() => (problem.Uses(Rules.Blockers) ? state.Blockers * problem.RelocationPrice : 0)
        + (problem.Uses(Rules.QueueDelay) ? Backlog.CostOf(problem, state) : 0);

    /// <summary>A bound on the whole cost of every plan through the state. It may stop as soon as it is above the threshold.</summary>
    public long Of(long threshold, bool isSketch)
    {
        effort += 2 + (problem.Trucks - state.First) / 16;
        int blockers = problem.Uses(Rules.Blockers) ? state.Blockers : 0;
        long relocating = blockers > problem.MaxRelocations - state.Relocations
            ? Problem.Infinite
            : state.Cost + blockers * problem.RelocationPrice;
        if (relocating > threshold)
            return blockers > 0 ? Pruned(relocating, Rules.Blockers) : relocating;

        long bound = relocating;
        if (problem.Uses(Rules.Tour) && !isSketch)
        {
            effort += (problem.Trucks - state.First) / 8;
            if ((bound += problem.CraneTimeWeight * Tour.StepsOf(problem, state)) > threshold)
                return Pruned(bound, Rules.Tour);
        }

        if (!problem.Uses(Rules.Schedule) || StageNow() is not { } stage)
            return bound;
        long before = relocating - model.Prepaid(state, stage.Retrievals);
        if ((bound = Math.Max(bound, Problem.Sum(before, schedule.From(stage)))) > threshold)
            return Pruned(bound, Rules.Schedule);
        return problem.Uses(Rules.DueDigs) && dueDigs.Above(stage, threshold - before) is > 0 and long withDigs
            ? Pruned(Problem.Sum(before, withDigs), Rules.DueDigs)
            : bound;
    }

    private Stage? StageNow() =>
        Progress.Of(state, state.First, state.Retrieved - state.First) is { } retrievals
        && Progress.Of(state, state.NextStacking, problem.Trucks + state.Stacked - state.NextStacking) is { } stackings
            ? new(retrievals, stackings, state.At, state.Step)
            : null;

    private long Pruned(long bound, Rules rule)
    {
        counts.Count(rule);
        return bound;
    }
}
