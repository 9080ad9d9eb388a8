using Yardstep.Checking;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Planning;

/// <summary>Solves the bay that the moves already made have left, and joins the two parts into one plan.</summary>
internal sealed class Replanning
{
    private readonly Instance booked, instance;
    private readonly int through;
    private readonly List<Move> done, notDone;
    private readonly Replay past;
    private readonly decimal pastCost;
    private readonly List<string> warnings;

    public Replanning(Instance booked, IReadOnlyList<Move> plan, int through)
    {
        this.booked = booked;
        done = [.. plan.Where(move => move.Step <= through)];
        notDone = [.. plan.Where(move => move.Step > through)];
        (instance, past) = Replayed(booked, done, through);

        // Starting a move that is under way all over again would make every replan lose time, and could lose a window.
        if (notDone is [var next, ..] && HasBegun(next, through) && !LetsAWindowRunOut(next, through) && past.Make(next) is null)
        {
            done.Add(next);
            notDone.RemoveAt(0);
            through = next.Step;

            // Less is left of each appointment once that move has ended.
            if (booked.HasAppointments)
                (instance, past) = Replayed(booked, done, through);
        }

        this.through = through;
        pastCost = past.ToPlan().Objective;
        warnings = [.. Middles.Warnings(booked), .. past.Warnings];
    }

    /// <summary>The last step that lies in the past: the one asked for, or the end of a move that was then under way.</summary>
    public int Through => through;

    /// <summary>The rules that the moves already made have broken.</summary>
    public IReadOnlyList<string> Excused => past.Warnings;

    /// <summary>The bay as the moves have left it. It still has its appointments, and the windows that have closed.</summary>
    public Instance Snapshot() => SnapshotOf(booked);

    public SolveResult Solve(SolveOptions options, CancellationToken cancellation)
    {
        var snapshot = SnapshotOf(instance);
        var rest = ClosedWindows.DropFrom(snapshot, snapshot.Now - 1, warnings);

        // The search keeps the windows as it has widened them, so they are not checked again.
        var whole = options.WidenWindows ? instance.With(containers: instance.Containers.Select(c => c.WithoutWindows())) : instance;
        var request = new SearchRequest(rest, options with { OnProgress = options.OnProgress is null ? null : Report })
        {
            Hint = FittingHint(options.Hint, rest),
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

    private static (Instance Timed, Replay Past) Replayed(Instance booked, List<Move> done, int through)
    {
        var timed = Middles.After(booked, done, through);
        var past = new Replay(timed, through);
        foreach (var move in done)
        {
            if (past.Make(move) is { } impossible)
                throw new ImpossibleMoveException(impossible);
        }

        return (timed, past);
    }

    /// <param name="source">Gives the containers' times: as they are booked, or as they are planned for.</param>
    private Instance SnapshotOf(Instance source)
    {
        var containers = past.Containers.Zip(source.Containers).Where(pair => !pair.First.HasLeft).Select(pair => pair.Second with
        {
            Arrival = pair.First.AwaitsStacking ? pair.Second.Arrival : null,
            LatestArrival = pair.First.AwaitsStacking ? pair.Second.LatestArrival : null,
            MaxStackingDelay = pair.First.AwaitsStacking ? pair.Second.MaxStackingDelay : null,
            Overtaken = past.TimesOvertaken(pair.Second.Id),
        });
        return source.Edited(past.Stacks(), containers, draft =>
        {
            draft.Now = Math.Max(source.Now, through + 1);
            draft.Crane = source.Crane is { } crane ? crane with { At = past.CraneAt } : null;
        });
    }

    /// <summary>Whether the crane must have set out by this step, to end the move when the plan says.</summary>
    private bool HasBegun(Move move, int step)
    {
        var layout = instance.Layout;
        if (move.Step > instance.MostSteps || !layout.HasRoute(move))
            return false;
        var route = layout.RouteOf(move);
        return move.Step - route.Loaded - layout.EmptyTravel(past.CraneAt, route) < step;
    }

    /// <summary>Such a window would be dropped as past, though it is still open at this step.</summary>
    private bool LetsAWindowRunOut(Move move, int step)
    {
        return past.Containers.Any(each =>
            (each.AwaitsRetrieval && RunsOut(each, MoveKind.Retrieve, each.Given.Departure + each.Given.MaxRetrievalDelay))
            || (each.AwaitsStacking && RunsOut(each, MoveKind.Stack, each.Given.Arrival + each.Given.MaxStackingDelay)));

        bool RunsOut(TrackedContainer container, MoveKind kind, int? end) =>
            end > step && end <= move.Step && (kind != move.Kind || container.Given.Id != move.Container);
    }

    /// <summary>Without a hint, the rest of the old plan is tried, and nothing is said if it no longer fits.</summary>
    private List<Move>? FittingHint(IReadOnlyList<Move>? given, Instance rest)
    {
        var hint = MoveTimes.Retime(rest, given?.Where(move => move is null || move.Step > through) ?? notDone);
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
