using static Yardstep.SafeText;

namespace Yardstep;

/// <summary>Puts a conflict into words.</summary>
internal static class ConflictText
{
    // As many as a bay has. A block may have thousands.
    private const int MostIds = Limits.Containers, IdsOfTooMany = 10;

    /// <param name="conflict">What to say.</param>
    /// <param name="duration">Writes a number of steps in the reader's unit.</param>
    public static string Of(Conflict conflict, Func<int, string> duration) => string.Join(' ', Sentences(conflict, duration));

    public static IEnumerable<string> Sentences(Conflict conflict, Func<int, string> duration)
    {
        if (conflict.Unsortable)
        {
            yield return conflict.Cause == ConflictCause.StackingRules
                ? $"{Subject(conflict)} cannot be sorted under its stacking rules" + (conflict.Containers is [var pinned]
                    ? $": they leave no place for {Quote(pinned)}, which covers an earlier container."
                    : ".")
                : $"{Subject(conflict)} has too few stacks or too few free slots to be sorted.";
            yield break;
        }

        if (conflict.Cause is ConflictCause.TooFull or ConflictCause.StackingRules)
        {
            yield return conflict.Cause == ConflictCause.TooFull ? TooFull(conflict) : NoPlace(conflict);
            if (conflict.Bay is not null)
                yield return $"The crane relocates nothing out of bay {conflict.Bay}.";
            if (conflict.StopReason != StopReason.Proved)
                yield return "A limit stopped the search for that container, so another may be to blame.";
            yield break;
        }

        var ids = conflict.Containers.Select(Quote).ToList();
        yield return ids switch
        {
            [var only] => $"The window of {only} cannot be kept.",
            [var one, var other] => $"The windows of {one} and {other} cannot both be kept.",
            { Count: > MostIds } =>
                $"The windows of {string.Join(", ", ids.Take(IdsOfTooMany))} and {ids.Count - IdsOfTooMany} more cannot all be kept.",
            _ => $"The windows of {string.Join(", ", ids.SkipLast(1))} and {ids[^1]} cannot all be kept.",
        };
        if (conflict.Cause == ConflictCause.Unknown)
            yield return $"A limit stopped the explanation before it could tell whether the {conflict.Whole} is also too full.";
        else if (!conflict.Minimal)
            yield return "A limit stopped the reduction, so fewer of them may already conflict.";
        else if (ids.Count > 1)
            yield return "Drop any one, and the rest of these can.";

        if (conflict.WidenBy is { } steps)
        {
            yield return $"Adding {duration(steps)} to every window makes a plan possible"
                + (conflict.WidenByProved ? ", and less does not." : "; a limit stopped the search for less.");
        }
    }

    private static string Subject(Conflict conflict) => conflict.Bay is null ? $"The {conflict.Whole}" : $"Bay {conflict.Bay}";

    private static string TooFull(Conflict conflict) => conflict.Unreachable is { } buried
        ? $"{Subject(conflict)} is too full: {Quote(buried)} cannot be reached, for lack of room for what covers it."
        : $"{Subject(conflict)} is too full: {Quote(conflict.Unstackable!)} cannot be stacked, for lack of a free slot.";

    private static string NoPlace(Conflict conflict) => "The stacking rules leave no place for " + conflict switch
    {
        { Unreachable: { } buried, Containers: [var above] } => $"{Quote(above)}, so {Quote(buried)} under it cannot be reached.",
        { Unreachable: { } buried } => $"what covers {Quote(buried)}, so it cannot be reached.",
        _ => $"{Quote(conflict.Unstackable!)}, so it cannot be stacked.",
    };
}
