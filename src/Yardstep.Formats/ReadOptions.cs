using System.Text;
using Yardstep.Formats.Blocks;

namespace Yardstep.Formats;

/// <summary>How to read a file, and what to override in it. Whatever is left null comes from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The format; by default it is told from the content.</summary>
    public InputFormat? Format { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The one bay to read from a file of several. With a crane, a block's name or a range of bays, such as 21-39.</summary>
    public string? Bay { get; init; }

    /// <summary>
    /// Makes the bays of a table or a benchmark file one block, served by this crane: <c>rtg</c>, <c>shin</c>, the path of a file with
    /// its times in seconds, or the JSON of such a file. A step is then a second, or a tenth of one if the times have tenths.
    /// </summary>
    public string? Crane { get; init; }

    /// <summary>Where the crane is: a bay's truck lane, such as 21, or a row, such as 21/C. By default over its first pick-up.</summary>
    public string? CraneAt { get; init; }

    /// <summary>How a block's bays are numbered. By default the table tells.</summary>
    public BayNumbers? BayNumbers { get; init; }

    /// <summary>The header of each field's column, where it is not a usual one. An empty header means no column.</summary>
    public IReadOnlyDictionary<TableField, string>? Columns { get; init; }

    /// <summary>When step 1 begins, such as 09:00 or 2026-12-21 09:00; by default one move before the earliest time.</summary>
    public string? Start { get; init; }

    /// <summary>
    /// The moment at which the file shows the bay: a step, or a clock time for a table that has those. No move begins before it, and
    /// the waits that have begun count in full.
    /// </summary>
    public string? Now { get; init; }

    /// <summary>How long one move takes; 4 by default.</summary>
    public decimal? MinutesPerMove { get; init; }

    /// <summary>
    /// Makes each single departure of a table the opening of an appointment that lasts so long. It is written like a longest wait: 60 or
    /// 1 h. Without a unit it is in minutes if the table has clock times, and else in what the table counts in.
    /// </summary>
    public string? AppointmentLength { get; init; }

    /// <summary>How long before it comes a truck is announced. It is written like <see cref="AppointmentLength"/>, for any file.</summary>
    public string? Notice { get; init; }

    /// <summary>How to read dates such as 03/04/2026. Needed only where it changes the result.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The number of stacks in a bay. Empty ones are added under the lowest unused labels.</summary>
    public int? Stacks { get; init; }

    /// <summary>The label of every stack, empty ones included. A file that has no labels takes them in this order.</summary>
    public IReadOnlyList<string>? StackLabels { get; init; }

    /// <summary>The last parts of a position code, each with a width if no sign separates it; bay,stack,tier by default.</summary>
    public string? PositionOrder { get; init; }

    /// <summary>The height limit.</summary>
    public int? Tiers { get; init; }

    /// <summary>Lower limits for some stacks, by their labels, such as A-B=3,F=0; or one for each stack. 0 closes a stack.</summary>
    public string? Heights { get; init; }

    /// <summary>Whether a container is put only on one of its own length, as a table's column of sizes or type codes gives it.</summary>
    public bool SeparateSizes { get; init; }

    /// <summary>The labels of the stacks that take the containers that a table marks as reefers, such as A-B or 1,2.</summary>
    public string? ReeferStacks { get; init; }

    /// <summary>The labels of the stacks that take the containers that a table marks as dangerous goods.</summary>
    public string? HazardStacks { get; init; }

    /// <summary>How many later trucks may be served before any one truck.</summary>
    public int? Flexibility { get; init; }

    /// <summary>How equal departures rank.</summary>
    public Ties? Ties { get; init; }

    /// <summary>Which containers may be relocated.</summary>
    public RelocationRule? Relocations { get; init; }

    /// <summary>The prices in the objective. With a <see cref="Crane"/>, those of time are for a second.</summary>
    public Weights? Weights { get; init; }

    /// <summary>Called with each thing that the reader assumed or left out, such as a column that it ignored.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Called with each thing that can be read but looks wrong, such as a bad check digit.</summary>
    public Action<string>? OnWarning { get; init; }

    internal int? StackCount => Stacks ?? StackLabels?.Count;

    /// <summary>What <see cref="Crane"/> names, once <see cref="WithCraneLoaded"/> has read it.</summary>
    internal TimedCrane? TimedCrane { get; init; }

    internal decimal MinutesPerStep => TimedCrane?.MinutesPerStep ?? MinutesPerMove ?? Clock.DefaultMinutesPerMove;

    internal int MostSteps => Limits.StepsOf(hasBays: Crane is not null);

    /// <summary>Whether the start and the duration come from an earlier plan, and were not asked for.</summary>
    internal bool HasRecordedClock { get; private init; }

    /// <summary>The now of an earlier plan. It holds unless <see cref="Now"/> is given, or the file's own is later.</summary>
    internal int? RecordedNow { get; init; }

    /// <exception cref="InputException">There is no such crane, or it is not valid.</exception>
    internal ReadOptions WithCraneLoaded() =>
        Crane is null || TimedCrane is not null ? this : this with { TimedCrane = CraneFile.Load(Crane, this) };

    /// <summary>These options with the start and duration of an earlier plan, so that its steps keep their times.</summary>
    internal ReadOptions On(Clock? clock) =>
        clock is null ? this : this with { Start = clock.StartText, MinutesPerMove = clock.MinutesPerMove, HasRecordedClock = true };
}
