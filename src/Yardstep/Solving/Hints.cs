using Yardstep.Checking;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>Carries an earlier plan over to other truck times.</summary>
internal static class Hints
{
    /// <summary>The moves at their earliest steps. If they no longer fit, it gives null and adds a warning.</summary>
    public static IReadOnlyList<Move>? Fit(Instance instance, IReadOnlyList<Move>? hint, List<string> warnings)
    {
        var check = hint is null ? null : PlanChecker.Check(instance, MoveTimes.Retime(instance, hint));
        if (check?.BrokenRule is { } broken)
            warnings.Add(Misfit(broken));
        return check?.Plan?.Moves;
    }

    public static string Misfit(BrokenRule broken) => $"the hint no longer fits, and is ignored: {broken.Cause}";
}
