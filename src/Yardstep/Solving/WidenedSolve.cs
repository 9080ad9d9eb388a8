using Yardstep.Checking;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Finds the fewest steps that, added to every window, make a plan possible, and then the best plan with them.</summary>
/// <remarks>It starts from a plan without windows, so that there is one to give wherever a limit stops it.</remarks>
internal static class WidenedSolve
{
    /// <summary>The request must have no closed window.</summary>
    public static SolveResult Of(SearchRequest request, CancellationToken cancellation)
    {
        Solver.ThrowIfOutOfRange(request.Options);
        var budget = new Budget(request.Options, null, cancellation);
        var forProbes = budget.Part(budget.Share(2));
        var probes = new WindowProbes(request with { Options = request.Options with { Explain = ExplainEffort.Full } }, forProbes);
        if (request.Hint is { } hint)
            probes.Remember(hint);
        var withoutWindows = probes.Keeping([]);
        int tooLittle = withoutWindows != Verdict.Plan ? -1
            : probes.NarrowWidening(tooLittle: probes.LeastOverrun > 0 && probes.WidenedBy(0) == Verdict.NoPlan ? 0 : -1);
        budget.Charge(forProbes.Nodes);
        if (withoutWindows == Verdict.NoPlan)
            return Explanation.AddTo(budget.Statistics, request, cancellation);

        // Where the probes have found no plan at all, the rest of the budget looks for one with any delay.
        var widened = WindowWidening.Apply(request.Instance, probes.LeastOverrun);
        var best = budget.Run(
            request with { Instance = widened, Hint = probes.LeastLatePlan, Options = budget.Share(1) },
            progress => (progress.Plan, progress.LowerBound));
        if (best.Status == SolveStatus.Infeasible)
            return Explanation.AddTo(budget.Statistics, request, cancellation);
        var plan = best.Plan ?? (probes.LeastLatePlan is { } moves ? PlanChecker.Check(widened, moves).Plan : null);
        if (plan is null)
            return new(best.Status, best.StopReason, null, best.LowerBound, budget.Statistics);

        // A plan that needs less than it was given is still the best with that, and the bound holds for narrower windows too.
        var widening = BrokenPromise.In(request.Instance, plan.Moves) is [_, ..] broken
            ? new WindowWidening(broken, proved: broken.Max(promise => promise.Steps) == tooLittle + 1)
            : null;
        bool isOptimal = best.Status == SolveStatus.Optimal && widening?.Proved != false;
        var reason = isOptimal || best.StopReason != StopReason.Proved ? best.StopReason : probes.Limit;
        return new(isOptimal ? SolveStatus.Optimal : SolveStatus.Feasible, reason, plan, best.LowerBound, budget.Statistics)
        {
            Widening = widening,
        };
    }
}
