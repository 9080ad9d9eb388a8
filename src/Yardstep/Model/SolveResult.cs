using System.Text.Json.Serialization;

namespace Yardstep;

/// <summary>What a solve found, and what it proved.</summary>
[JsonConverter(typeof(DocumentConverter))]
public sealed class SolveResult
{
    internal SolveResult(SolveStatus status, StopReason stopReason, Plan? plan, decimal? lowerBound, SolveStatistics statistics)
    {
        Status = status;
        StopReason = stopReason;
        Plan = plan;
        LowerBound = lowerBound;
        Statistics = statistics;
    }

    /// <summary>Whether there is a plan, and whether it is proved best.</summary>
    public SolveStatus Status { get; }

    /// <summary>Why the solve ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>The best plan found, if any.</summary>
    public Plan? Plan { get; }

    /// <summary>No plan costs less than this. Null when no plan exists.</summary>
    public decimal? LowerBound { get; }

    /// <summary>The share of the plan's objective that is not proved, or null without a plan.</summary>
    public double? Gap => GapOf(Plan?.Objective, LowerBound);

    /// <summary>The work that the solve took.</summary>
    public SolveStatistics Statistics { get; }

    /// <summary>Why no plan exists. Null unless that is proved and an explanation was wanted.</summary>
    public Conflict? Conflict { get; internal init; }

    /// <summary>
    /// Null unless the plan misses a window. The status and the bound are then those of the widened windows, and the status is
    /// optimal only if the widening is proved least too.
    /// </summary>
    public WindowWidening? Widening { get; internal init; }

    /// <summary>
    /// What the solve let pass: a closed window, a hint that no longer fits, a rule that a past move has broken, or appointments that
    /// it took at their middles.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>
    /// Each change of the objective or the bound, in order and without its plan. Empty without <see cref="SolveOptions.KeepHistory"/>.
    /// </summary>
    public IReadOnlyList<SolveProgress> History { get; internal set; } = [];

    /// <summary>Whether the plan is to sort the bay, and not to serve its trucks.</summary>
    internal bool IsPremarshalling { get; init; }

    /// <summary>In a replan, the last step whose move was already made.</summary>
    internal int? Through { get; init; }

    /// <summary>In a replan, the ids in each stack after the moves already made.</summary>
    internal IReadOnlyList<IReadOnlyList<string>>? StacksNow { get; init; }

    /// <summary>Null in the result of a search that is only a step towards an answer, and in one that was read from JSON.</summary>
    internal SolveSettings? Settings { get; private set; }

    /// <summary>A copy that records what it was made under, and what was let pass.</summary>
    internal SolveResult MadeUnder(Instance instance, SolveOptions options, IReadOnlyList<string>? warnings = null)
    {
        var copy = (SolveResult)MemberwiseClone();
        copy.Settings = new(instance, options with { OnProgress = null, Hint = null });
        copy.Warnings = warnings ?? Warnings;
        return copy;
    }

    internal static double? GapOf(decimal? objective, decimal? lowerBound) =>
        objective == 0 ? 0 : (double?)((objective - lowerBound) / objective);
}
