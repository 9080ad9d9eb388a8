using Yardstep.Checking;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Planning;

/// <summary>Solves the bay that the moves already made have left, and joins the two parts into one plan.</summary>
internal sealed class Replanning
{
    private readonly Instance instance;
    private readonly int through;
    private readonly Move[] done, notDone;
    private readonly Replay past;
    private readonly decimal pastCost;
    private readonly List<string> warnings;

    public Replanning(Instance instance, IReadOnlyList<Move> plan, int through)
    {
        (this.instance, this.through) = (instance, through);
        done = [.. plan.Where(move => move.Step <= through)];
        notDone = [.. plan.Where(move => move.Step > through)];
        past = new Replay(instance, through);
        foreach (var move in done)
        {
            if (past.Make(move) is { } impossible)
                throw new ImpossibleMoveException(impossible);
        }

        pastCost = past.ToPlan().Objective;
        warnings = [.. past.Warnings];
    }

    public SolveResult Solve(SolveOptions options, CancellationToken cancellation)
    {
        var rest = instance.With(stacks: past.Stacks(), containers: ContainersNow());
        ThrowIfCostMayOverflow(rest);
        if (options.OnProgress is { } onProgress)
            options = options with { OnProgress = progress => onProgress(Whole(progress)) };
        var request = new SearchRequest(rest, options)
        {
            FirstStep = through + 1,
            Overtaken = rest.Containers.Where(container => container.Departure is not null).ToDictionary(
                container => container.Id, container => Math.Min(instance.Flexibility, past.TimesOvertaken(container.Id))),
            Hint = FittingHint(options.Hint),
        };

        var result = Solver.SolveAndExplain(request, cancellation);
        decimal? lowerBound = result.LowerBound is { } bound ? Decimals.Trimmed(pastCost + bound) : null;
        return new(result.Status, result.StopReason, Whole(result.Plan), lowerBound, result.Statistics)
        {
            Conflict = result.Conflict,
            Warnings = warnings,
            Through = through,
            StacksNow = rest.Stacks,
        };
    }

    private List<Container> ContainersNow()
    {
        List<Container> now = [];
        foreach (var given in instance.Containers.Where(container => !Had(container, MoveKind.Retrieve)))
        {
            var container = Had(given, MoveKind.Stack) ? given with { Arrival = null, MaxStackingDelay = null } : given;
            now.Add(container with
            {
                MaxRetrievalDelay = StillOpen(container, container.Departure, container.MaxRetrievalDelay),
                MaxStackingDelay = StillOpen(container, container.Arrival, container.MaxStackingDelay),
            });
        }

        return now;

        bool Had(Container container, MoveKind kind) => done.Any(move => move.Kind == kind && move.Container == container.Id);
    }

    private int? StillOpen(Container container, int? opens, int? window)
    {
        if (opens + window is not { } end || end > through)
            return window;
        warnings.Add(Replay.WindowDropped(container.Id, end));
        return null;
    }

    /// <summary>Without a hint, the rest of the old plan is tried, and nothing is said if it no longer fits.</summary>
    private List<Move>? FittingHint(IReadOnlyList<Move>? given)
    {
        var hint = MoveTimes.Retime(instance, given?.Where(move => move.Step > through) ?? notDone, through + 1);
        var check = PlanChecker.Check(instance, [.. done, .. hint], through);
        if (given is not null && !check.IsValid)
            warnings.Add(Hints.Misfit(check.BrokenRule));
        return check.IsValid ? hint : null;
    }

    /// <summary>An instance is known to be safe up to its last release, and a replan may start long after that.</summary>
    private void ThrowIfCostMayOverflow(Instance rest)
    {
        var weights = ScaledWeights.Of(rest.Weights);
        decimal lastStep = through + rest.Containers.Count * (rest.Tiers + 1) + 1;
        decimal worstCost = weights.Relocation * lastStep + rest.Containers.Sum(container =>
            weights.RetrievalDelay * Math.Max(0, lastStep - container.Departure ?? 0)
            + weights.StackingDelay * Math.Max(0, lastStep - container.Arrival ?? 0));
        if (worstCost >= 1L << Limits.CostBits)
        {
            string cause = $"after step {through}, a plan's cost could pass {Limits.CostBits} bits; use rounder weights";
            throw new InvalidInstanceException([new("weights", cause)]);
        }
    }

    private SolveProgress Whole(SolveProgress rest) =>
        new(rest.Elapsed, rest.Nodes, Whole(rest.Plan), Decimals.Trimmed(pastCost + rest.LowerBound));

    private Plan? Whole(Plan? rest)
    {
        if (rest is null)
            return null;
        var check = PlanChecker.Check(instance, [.. done, .. rest.Moves], through);
        return check.IsValid && rest.Moves.All(move => move.Step > through)
            ? check.Plan
            : throw Solver.Defect($"its plan does not follow on from step {through} ({check.BrokenRule})");
    }
}
