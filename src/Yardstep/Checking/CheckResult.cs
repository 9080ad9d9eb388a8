using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Yardstep.Checking;

/// <summary>The checker's verdict: a plan, or the first broken rule.</summary>
[JsonConverter(typeof(DocumentConverter))]
public sealed class CheckResult
{
    internal CheckResult(Plan plan, IReadOnlyList<string> warnings) => (Plan, Warnings) = (plan, warnings);

    internal CheckResult(BrokenRule brokenRule) => BrokenRule = brokenRule;

    /// <summary>Whether the moves keep every rule and are complete.</summary>
    [MemberNotNullWhen(true, nameof(Plan))]
    [MemberNotNullWhen(false, nameof(BrokenRule))]
    public bool IsValid => Plan is not null;

    /// <summary>The moves with their totals, if they are valid.</summary>
    public Plan? Plan { get; }

    /// <summary>The first rule that the moves break, if any.</summary>
    public BrokenRule? BrokenRule { get; }

    /// <summary>
    /// What a valid plan was excused because it lies in the past: rules broken, and windows that have run out. Also, whatever the
    /// verdict, that appointments were taken at their middles.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>The same verdict, with these warnings ahead of its own.</summary>
    internal CheckResult WithWarningsFirst(IEnumerable<string> first) =>
        IsValid ? new(Plan, [.. first, .. Warnings]) : new(BrokenRule) { Warnings = [.. first] };
}
