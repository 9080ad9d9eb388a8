namespace Yardstep.Json;

/// <summary>
/// Reads back what <see cref="ResultJson"/> writes, and takes its figures on trust. What is wrong is reported to the item's source, and
/// what has been read is then of no use.
/// </summary>
internal static class ResultReader
{
    public static SolveResult Read(JsonItem item)
    {
        var status = StatusIn(item);
        var plan = status is SolveStatus.Optimal or SolveStatus.Feasible ? PlanIn(item) : null;
        return new(status, StopReasonIn(item), plan, LowerBoundIn(item, status), StatisticsIn(item))
        {
            IsPremarshalling = item[JsonNames.Problem]?.AsOneOf([JsonNames.Premarshalling]) is not null,
            Through = item["through"]?.AsInteger(),
            Conflict = ConflictIn(item),
            Widening = item["widening"] is { } widening ? ReadWidening(widening, plan?.Moves ?? []) : null,
            Warnings = WarningsIn(item),
            History = HistoryIn(item),
        };
    }

    public static Plan PlanIn(JsonItem item)
    {
        List<Move> moves = [.. Each(item.Required("moves"), MovesReader.ReadMove).OfType<Move>()];
        return new(
            instance: null,
            moves.AsReadOnly(),
            item.Required("relocations")?.AsInteger() ?? 0,
            item.Required("retrievalDelay")?.AsLong() ?? 0,
            item.Required("stackingDelay")?.AsLong() ?? 0,
            item.Required("objective")?.AsDecimal() ?? 0)
        {
            // Version 1.0 had only plain bays, and did not write this.
            CraneTime = item["craneTime"]?.AsLong() ?? moves.Count,
            Service = Each(item["service"], ReadService),
        };
    }

    public static SolveStatus StatusIn(JsonItem item) => (SolveStatus)(item.Required("status")?.AsOneOf(JsonNames.Statuses) ?? 0);

    public static StopReason StopReasonIn(JsonItem item) => (StopReason)(item.Required("stopReason")?.AsOneOf(JsonNames.StopReasons) ?? 0);

    public static decimal? LowerBoundIn(JsonItem item, SolveStatus status) =>
        status == SolveStatus.Infeasible ? null : item.Required("lowerBound")?.AsDecimal();

    /// <summary>The solves within a trade-off or a suggestion have none of their own, and get zeros.</summary>
    public static SolveStatistics StatisticsIn(JsonItem item) => item["statistics"] is { } work ? WorkIn(work) : new(TimeSpan.Zero, 0);

    public static IReadOnlyList<string> WarningsIn(JsonItem item) => Texts(item["warnings"]);

    public static IReadOnlyList<SolveProgress> HistoryIn(JsonItem item) => Each(item["history"], entry =>
    {
        var work = WorkIn(entry);
        decimal bound = entry.Required("lowerBound")?.AsDecimal() ?? 0;
        return new SolveProgress(work.Elapsed, work.Nodes, null, bound) { Objective = entry["objective"]?.AsDecimal() };
    });

    public static Conflict? ConflictIn(JsonItem item) => item["conflict"] is not { } conflict
        ? null
        : new((ConflictCause)(conflict.Required("cause")?.AsOneOf(JsonNames.ConflictCauses) ?? 0), StopReasonIn(conflict))
        {
            Containers = Texts(conflict["containers"]),
            Minimal = conflict["minimal"]?.AsBoolean() ?? false,
            WidenBy = conflict["widenBy"]?.AsInteger(),
            WidenByProved = conflict["widenByProved"]?.AsBoolean() ?? false,
            Unreachable = conflict["unreachable"]?.AsText(),
            Unstackable = conflict["unstackable"]?.AsText(),
            Message = conflict.Required("message")?.AsText(),
        };

    /// <summary>A list that is missing is empty.</summary>
    public static IReadOnlyList<T> Each<T>(JsonItem? list, Func<JsonItem, T> read) => [.. list?.AsArray()?.Select(read) ?? []];

    private static IReadOnlyList<string> Texts(JsonItem? list) => Each(list, text => text.AsText() ?? "");

    private static SolveStatistics WorkIn(JsonItem item)
    {
        double seconds = item.Required("seconds")?.AsDouble() ?? 0;
        return new(new((long)Math.Round(seconds * TimeSpan.TicksPerSecond)), item.Required("nodes")?.AsLong() ?? 0);
    }

    private static ContainerService ReadService(JsonItem item) => new(item.Required("container")?.AsText() ?? "")
    {
        Wait = item["wait"]?.AsInteger(),
        StackingWait = item["stackingWait"]?.AsInteger(),
        Relocations = item.Required("relocations")?.AsInteger() ?? 0,
        OutOfOrder = item["outOfOrder"]?.AsInteger(),
    };

    private static WindowWidening ReadWidening(JsonItem item, IReadOnlyList<Move> moves)
    {
        var byContainer = moves.ToLookup(move => (move.Container, move.Kind));
        var broken = Each(item.Required("brokenPromises"), promise =>
        {
            var kind = (MoveKind)(promise.Required("kind")?.AsOneOf(JsonNames.MoveKinds) ?? 0);
            var late = byContainer[(promise.Required("container")?.AsText() ?? "", kind)].FirstOrDefault();
            if (late is null)
                promise.Report("the plan has no such move");
            return new BrokenPromise(late!, promise.Required("steps")?.AsInteger() ?? 0);
        });
        if (broken.Count == 0)
            item.Report("it lists no broken promise");
        return new(broken, item.Required("proved")?.AsBoolean() ?? false);
    }
}
