using System.Text.Json.Serialization;
using Yardstep.Expectation;

namespace Yardstep;

/// <summary>What is known of the least expected number of relocations.</summary>
/// <remarks>
/// Figures have nine decimal places. An optimum is within 10^-9 of the true one. Short of a proof, the objective is rounded up and the
/// bound down.
/// </remarks>
[JsonConverter(typeof(DocumentConverter))]
public sealed class ExpectationResult
{
    internal const int Places = 9;

    internal ExpectationResult(Reveal reveal, decimal? objective, decimal? lowerBound, StopReason stopReason, SolveStatistics statistics)
    {
        (Reveal, Objective, LowerBound, StopReason, Statistics) = (reveal, objective, lowerBound, stopReason, statistics);
        Status = LowerBound is null ? SolveStatus.Infeasible
            : Objective is null ? SolveStatus.Unknown
            : stopReason == StopReason.Proved ? SolveStatus.Optimal
            : SolveStatus.Feasible;
    }

    /// <summary>As for a solve, with a policy in place of a plan. A policy must have room for every dig in every order.</summary>
    public SolveStatus Status { get; }

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; }

    /// <summary>Some policy expects no more relocations than this. It is never a sampled mean. Null if no policy is known.</summary>
    public decimal? Objective { get; }

    /// <summary>No policy expects fewer relocations than this. Null when no policy exists.</summary>
    public decimal? LowerBound { get; }

    /// <summary>The share of the objective that is not proved, or null without a policy.</summary>
    public double? Gap => SolveResult.GapOf(Objective, LowerBound);

    /// <summary>The work that the search took.</summary>
    public SolveStatistics Statistics { get; }

    /// <inheritdoc cref="SolveResult.History"/>
    public IReadOnlyList<SolveProgress> History { get; internal set; } = [];

    internal Reveal Reveal { get; }

    /// <summary>Null in a result that was read from JSON.</summary>
    internal SolveSettings? Settings { get; init; }

    internal static (decimal? Objective, decimal? LowerBound) FiguresOf(Interval known)
    {
        return known.Width <= Interval.Tolerance
            ? (Figure(known.Upper, MidpointRounding.ToEven), Figure(known.Upper, MidpointRounding.ToEven))
            : (Figure(known.Upper, MidpointRounding.ToPositiveInfinity), Figure(known.Lower, MidpointRounding.ToZero));

        static decimal? Figure(long value, MidpointRounding rounding) =>
            value == Interval.Stuck ? null : Decimals.Trimmed(decimal.Round((decimal)value / Interval.One, Places, rounding));
    }
}
