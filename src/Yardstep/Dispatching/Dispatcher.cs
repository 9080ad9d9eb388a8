using Yardstep.Checking;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Tells the crane its next move when trucks have only appointments. It keeps no state between calls.</summary>
public static class Dispatcher
{
    private const int MostRunnersUp = 3;

    /// <summary>
    /// Gives the move with the least expected cost that it can find within the limits. It always answers, and breaks as few windows as
    /// it can. Where every time is known, the move is the first of a solve's plan.
    /// </summary>
    /// <param name="snapshot">The bay at <see cref="Instance.Now"/>. An announced truck has its true time and no appointment.</param>
    /// <param name="options">The limits; by default a second.</param>
    /// <param name="cancellationToken">Stops the work, which then gives its best answer so far. It does not throw.</param>
    /// <exception cref="ArgumentOutOfRangeException">A limit in <paramref name="options"/> is out of range.</exception>
    public static Advice Next(Instance snapshot, DispatchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        options ??= new();
        Solver.ThrowIfOutOfRange(options.ToLimits());
        var budget = new Budget(options.ToLimits(), null, cancellationToken);
        List<string> warnings = [];
        snapshot = ClosedWindows.DropFrom(snapshot, warnings);

        // What takes time in a large block comes first, so that it counts against the limit.
        var checker = CheckerOf(snapshot);
        var outlook = new Outlook(snapshot);
        var playout = new Playout(outlook);
        var advice = FromSolver(outlook, playout, budget) ?? FromExpectation(outlook, playout, budget, options.Seed);
        if (advice.Move is { } move && checker?.Make(move) is { } broken)
            throw Solver.Defect($"its next move breaks a rule ({broken})");
        (advice.Warnings, advice.Statistics) = (warnings, budget.Statistics);
        return advice;
    }

    /// <summary>Runs <see cref="Next"/> on a thread of its own, outside the thread pool.</summary>
    /// <inheritdoc cref="Next"/>
    public static Task<Advice> NextAsync(
        Instance snapshot, DispatchOptions? options = null, CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => Next(snapshot, options, cancellationToken));

    /// <summary>A move is legal whatever happens if it is so when all that are not announced come as early as they can.</summary>
    private static Replay? CheckerOf(Instance snapshot)
    {
        int earliest = snapshot.Now + snapshot.Notice + 1;
        return earliest > snapshot.MostSteps ? null : new(snapshot.With(containers: snapshot.Containers.Select(container =>
            container.WithoutWindows() with
            {
                Departure = container.LatestDeparture is null ? container.Departure : earliest,
                Arrival = container.LatestArrival is null ? container.Arrival : earliest,
                LatestDeparture = null,
                LatestArrival = null,
            })));
    }

    private static Advice? FromSolver(Outlook outlook, Playout playout, Budget budget)
    {
        var (plan, _, isProved) = outlook.Problem.Instance.HasAppointments ? default : FewestBroken.Solve(outlook.Problem.Instance, budget);
        var move = plan is { Moves: [var first, ..] } ? first : WayOut.Find(outlook, playout, budget);
        playout.Restart();
        return move is null ? null : new(move, Reasons.For(outlook, playout.State, BlockPlans.Pack(outlook.Problem, [move])![0]))
        {
            Basis = isProved ? Basis.ProvedPlan : Basis.Plan,
        };
    }

    private static Advice FromExpectation(Outlook outlook, Playout playout, Budget budget, int seed)
    {
        var weighing = budget.Part(budget.Share(2));
        var exact = Endgame.Suits(outlook) ? Endgame.Run(outlook, playout, weighing) : null;
        budget.Charge(weighing.Nodes);
        var choices = exact ?? Openings.Weigh(outlook, playout, budget, seed);

        playout.Restart();
        var (best, unit) = (choices[0], (double)outlook.Unit);
        var others = choices.Skip(1).Where(choice => exact is not null || choice.Samples > 0)
            .OrderBy(choice => choice.Extra.Score).Take(MostRunnersUp);
        return new(Unpack(best), Reasons.For(outlook, playout.State, best.Move))
        {
            Until = best.Move is null ? Until(outlook, playout, hasChoice: choices.Count > 1, stepByStep: exact is not null) : null,
            RunnersUp = [.. others.Select(choice => new RunnerUp(Unpack(choice), choice.Extra.Cost * unit, choice.Extra.LetDown))],
            Basis = exact is not null ? Basis.AllCases : best.Samples > 0 ? Basis.Samples : Basis.Rule,
            Samples = best.Samples,
        };

        Move? Unpack(Choice choice) => choice.Move is { } move ? playout.State.Describe(move) : null;
    }

    /// <summary>When a known service needs the crane, or a relocation that is not worth it now deserves a second look.</summary>
    private static int? Until(Outlook outlook, Playout playout, bool hasChoice, bool stepByStep)
    {
        var (state, now) = (playout.State, outlook.Now);
        playout.Rule.Due();
        long steps = playout.Rule.Slack, nextClosing = RuleOfThumb.Unlimited;
        foreach (int service in outlook.InOrder)
        {
            int ahead = outlook.Times[service].Last - now;
            if (!outlook.IsKnown(service))
                nextClosing = Math.Min(nextClosing, ahead);
            else if (ahead > 0)
                steps = Math.Min(steps, ahead > outlook.Notice ? ahead - outlook.Notice : ahead);
        }

        // The odds change little until a good part of an appointment has passed.
        if (hasChoice && !state.IsAllKnown)
            steps = Math.Min(steps, stepByStep ? 1 : Math.Max(outlook.MoveSteps, nextClosing / 8));
        return now + steps > outlook.Problem.Instance.MostSteps + 1 ? null : (int)(now + steps);
    }
}
