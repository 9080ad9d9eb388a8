using Yardstep.Checking;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Carries an earlier plan over to other truck times.</summary>
internal static class Hints
{
    public static SolveResult Solve(SearchRequest request, CancellationToken cancellation)
    {
        var check = PlanChecker.Check(request.Instance, Retime(request.Instance, request.Options.Hint!));
        var result = Solver.SolveAndExplain(request with { Hint = check.Plan?.Moves }, cancellation);
        return new(result.Status, result.StopReason, result.Plan, result.LowerBound, result.Statistics)
        {
            Conflict = result.Conflict,
            Warnings = check.IsValid ? [] : [Misfit(check.BrokenRule)],
        };
    }

    public static string Misfit(BrokenRule broken) => $"the hint no longer fits, and is ignored: {broken.Cause}";

    /// <summary>The same moves in the same order, each as early as its truck or its container allows.</summary>
    public static List<Move> Retime(Instance instance, IEnumerable<Move> moves, int firstStep = 1)
    {
        var containers = instance.Containers.ToDictionary(container => container.Id);
        List<Move> retimed = [];
        int step = firstStep;
        foreach (var move in moves)
        {
            if (move?.Container is null)
                throw new ArgumentException("A move, or its container, is null.", nameof(moves));
            var container = containers.GetValueOrDefault(move.Container);
            int? release = move.Kind switch
            {
                MoveKind.Retrieve => container?.Departure,
                MoveKind.Stack => container?.Arrival,
                _ => null,
            };
            step = Math.Max(step, release ?? step);
            retimed.Add(move with { Step = step++ });
        }

        return retimed;
    }
}
