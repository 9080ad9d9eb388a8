using Yardstep.State;

namespace Yardstep.Tests.Support;

/// <summary>What the engine's tests solve with, and what they ask of a result.</summary>
internal static class Solves
{
    /// <summary>The node limit is far beyond need: it only turns a hang into a failure, whatever the machine's speed.</summary>
    public static SolveOptions OneThread { get; } = new() { Threads = 1, NodeLimit = 3_000_000, Explain = ExplainEffort.None };

    public static SolveOptions FourThreads { get; } = OneThread with { Threads = 4 };

    /// <summary>Those of a plain bay.</summary>
    public static IReadOnlyList<Rules> EachRule { get; } = [.. RuleBook.Entries.Select(entry => entry.Rule).Order()];

    public static Rules AllRules { get; } = EachRule.Aggregate((all, rule) => all | rule);

    /// <summary>A rule with those that it builds on, without which it is not in force.</summary>
    public static Rules WithNeeds(Rules rule) => rule | RuleBook.Entries.Single(entry => entry.Rule == rule).Needs;

    /// <summary>With no table either, the search grows exponentially, and only the smallest bays are proved.</summary>
    public static SolveOptions Unpruned { get; } = OneThread with { DisabledRules = AllRules, NodeLimit = 20_000 };

    /// <summary>Asserts a proof of the optimum, or of infeasibility if that is null.</summary>
    public static void AssertProves(this SolveResult result, decimal? optimum, string setting = "")
    {
        var status = optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal;
        bool proves = result.Status == status && result.StopReason == StopReason.Proved
            && result.Plan?.Objective == optimum && result.LowerBound == optimum;
        Assert.True(proves, Complaint(result, optimum, setting));
    }

    /// <summary>Asserts that whatever a solve claims is true, however early it stopped.</summary>
    public static void AssertAgreesWith(this SolveResult result, decimal? optimum, string setting = "")
    {
        if (result.StopReason == StopReason.Proved)
        {
            result.AssertProves(optimum, setting);
            return;
        }

        bool planIsTrue = result.Plan is null
            ? result.Status == SolveStatus.Unknown
            : result.Status == SolveStatus.Feasible && result.Plan.Objective >= optimum;
        Assert.True(planIsTrue && result.LowerBound >= 0 && !(result.LowerBound > optimum), Complaint(result, optimum, setting));
    }

    /// <summary>The optimum that the engine proves, or null if it proves that there is none.</summary>
    public static decimal? ProvedOptimum(Instance bay)
    {
        var result = Solver.Solve(bay, OneThread);
        Assert.Equal(StopReason.Proved, result.StopReason);
        return result.Plan?.Objective;
    }

    private static string Complaint(SolveResult result, decimal? optimum, string setting) =>
        $"The optimum is {optimum as object ?? "infeasible"}, but the solve ended {result.Status} ({result.StopReason}) "
        + $"with plan {result.Plan?.Objective} and bound {result.LowerBound}. {setting}";
}
