using System.Text;

namespace Yardstep.Formats;

/// <summary>How to read a file, and what to override in it. Whatever is left null comes from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The format; by default it is told from the content.</summary>
    public InputFormat? Format { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The one bay to read from a file of several.</summary>
    public string? Bay { get; init; }

    /// <summary>The header of each field's column, where it is not a usual one. An empty header means no column.</summary>
    public IReadOnlyDictionary<TableField, string>? Columns { get; init; }

    /// <summary>When step 1 begins, such as 09:00 or 2026-12-21 09:00; by default one move before the earliest time.</summary>
    public string? Start { get; init; }

    /// <summary>How long one move takes; 4 by default.</summary>
    public decimal? MinutesPerMove { get; init; }

    /// <summary>How to read dates such as 03/04/2026. Needed only where it changes the result.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The number of stacks. Empty ones are added under the lowest unused labels.</summary>
    public int? Stacks { get; init; }

    /// <summary>The label of every stack, empty ones included. A file that has no labels takes them in this order.</summary>
    public IReadOnlyList<string>? StackLabels { get; init; }

    /// <summary>The last parts of a position code, each with a width if no sign separates it; bay,stack,tier by default.</summary>
    public string? PositionOrder { get; init; }

    /// <summary>The height limit.</summary>
    public int? Tiers { get; init; }

    /// <summary>How many later trucks may be served before any one truck.</summary>
    public int? Flexibility { get; init; }

    /// <summary>How equal departures rank.</summary>
    public Ties? Ties { get; init; }

    /// <summary>Which containers may be relocated.</summary>
    public RelocationRule? Relocations { get; init; }

    /// <summary>The prices in the objective.</summary>
    public Weights? Weights { get; init; }

    /// <summary>Called with each thing that the reader assumed or left out, such as a column that it ignored.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Called with each thing that can be read but looks wrong, such as a bad check digit.</summary>
    public Action<string>? OnWarning { get; init; }

    internal int? StackCount => Stacks ?? StackLabels?.Count;

    /// <summary>Whether the start and the duration come from an earlier plan, and were not asked for.</summary>
    internal bool HasRecordedClock { get; private init; }

    /// <summary>These options with the start and duration of an earlier plan, so that its steps keep their times.</summary>
    internal ReadOptions On(Clock? clock) =>
        clock is null ? this : this with { Start = clock.StartText, MinutesPerMove = clock.MinutesPerMove, HasRecordedClock = true };
}
