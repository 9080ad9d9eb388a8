using Yardstep.Checking;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Carries an earlier plan over to other truck times.</summary>
internal static class Hints
{
    public static SolveResult Solve(SearchRequest request, CancellationToken cancellation)
    {
        var check = PlanChecker.Check(request.Instance, MoveTimes.Retime(request.Instance, request.Options.Hint!));
        var result = Solver.SolveAndExplain(request with { Hint = check.Plan?.Moves }, cancellation);
        return new(result.Status, result.StopReason, result.Plan, result.LowerBound, result.Statistics)
        {
            Conflict = result.Conflict,
            Warnings = check.IsValid ? [] : [Misfit(check.BrokenRule)],
        };
    }

    public static string Misfit(BrokenRule broken) => $"the hint no longer fits, and is ignored: {broken.Cause}";
}
