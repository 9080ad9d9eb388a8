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

    /// <summary>The rules that the moves already made have broken.</summary>
    public IReadOnlyList<string> Excused => past.Warnings;

    /// <summary>The bay as the moves have left it. It still has the windows that have closed.</summary>
    public Instance Snapshot()
    {
        var containers = instance.Containers.Where(container => !Had(container, MoveKind.Retrieve))
            .Select(container => Had(container, MoveKind.Stack) ? container with { Arrival = null, MaxStackingDelay = null } : container)
            .Select(container => container with { Overtaken = past.TimesOvertaken(container.Id) });
        return instance.Edited(past.Stacks(), containers, draft => draft.Now = Math.Max(instance.Now, through + 1));

        bool Had(Container container, MoveKind kind) => done.Any(move => move.Kind == kind && move.Container == container.Id);
    }

    public SolveResult Solve(SolveOptions options, CancellationToken cancellation)
    {
        var snapshot = Snapshot();
        var rest = ClosedWindows.DropFrom(snapshot, snapshot.Now - 1, warnings);

        // The search keeps the windows as it has widened them, so they are not checked again.
        var whole = options.WidenWindows ? instance.With(containers: instance.Containers.Select(c => c.WithoutWindows())) : instance;
        var request = new SearchRequest(rest, options with { OnProgress = options.OnProgress is null ? null : Report })
        {
            Hint = FittingHint(options.Hint, rest.Now),
        };

        var result = Solver.SolveAndExplain(request, cancellation);
        decimal? lowerBound = result.LowerBound is { } bound ? Decimals.Trimmed(pastCost + bound) : null;
        var joined = new SolveResult(result.Status, result.StopReason, Joined(whole, result.Plan), lowerBound, result.Statistics)
        {
            Conflict = result.Conflict,
            Widening = result.Widening,
            Through = through,
            StacksNow = rest.Stacks,
        };
        return joined.MadeUnder(instance, options, warnings);

        void Report(SolveProgress progress) => options.OnProgress(
            new(progress.Elapsed, progress.Nodes, Joined(whole, progress.Plan), Decimals.Trimmed(pastCost + progress.LowerBound)));
    }

    /// <summary>Without a hint, the rest of the old plan is tried, and nothing is said if it no longer fits.</summary>
    private List<Move>? FittingHint(IReadOnlyList<Move>? given, int now)
    {
        var hint = MoveTimes.Retime(instance, given?.Where(move => move.Step > through) ?? notDone, now);
        var check = PlanChecker.Check(instance, [.. done, .. hint], through);
        if (given is not null && !check.IsValid)
            warnings.Add(Hints.Misfit(check.BrokenRule));
        return check.IsValid ? hint : null;
    }

    private Plan? Joined(Instance whole, Plan? rest)
    {
        if (rest is null)
            return null;
        var check = PlanChecker.Check(whole, [.. done, .. rest.Moves], through);
        return check.IsValid && rest.Moves.All(move => move.Step > through)
            ? check.Plan
            : throw Solver.Defect($"its plan does not follow on from step {through} ({check.BrokenRule})");
    }
}
