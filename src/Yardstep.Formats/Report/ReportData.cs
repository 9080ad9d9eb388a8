using System.Text.Json.Nodes;
using Yardstep.Dispatching;
using Yardstep.Json;
using Yardstep.Planning;
using static Yardstep.Formats.Report.CostTerms;

namespace Yardstep.Formats.Report;

/// <summary>What the page's script reads. It is no public format: the two change together. Containers go by index.</summary>
internal sealed class ReportData(Bay bay, bool isPremarshalling = false)
{
    private const int MostProgressPoints = 500;

    private readonly Instance instance = bay.Instance;
    private readonly Dictionary<string, int> indexes = bay.Instance.Containers.Index().ToDictionary(c => c.Item.Id, c => c.Index);

    public JsonObject Of(SolveResult result, IReadOnlyList<SolveProgress> progress)
    {
        var data = Result(result);
        if (progress.Count > 0 && result.LowerBound is { } finalBound)
        {
            int stride = 1 + progress.Count / MostProgressPoints;
            var points = progress.Where((_, index) => index % stride == 0).Select(p => Point(p.Elapsed, p.Objective, p.LowerBound));
            data["progress"] = List(points.Append(Point(result.Statistics.Elapsed, result.Plan?.Objective, finalBound)));
            data["nodes"] = result.Statistics.Nodes;
        }

        return Page([data]);

        static JsonObject Point(TimeSpan elapsed, decimal? objective, decimal lowerBound) =>
            new() { ["seconds"] = elapsed.TotalSeconds, ["objective"] = objective, ["lowerBound"] = lowerBound };
    }

    public JsonObject Of(Tradeoff<FrontierPoint> tradeoff) =>
        Of(tradeoff, "relocations", point => new() { ["proved"] = point.Proved, ["plan"] = Plan(point.Plan) });

    public JsonObject Of(Tradeoff<FlexibilityPoint> tradeoff) => Of(tradeoff, "flexibility", point =>
    {
        var data = Result(point.Result);
        data["flexibility"] = point.Flexibility;
        return data;
    });

    public JsonObject Of(PlayedShift? shift) => Page(shift is null ? [] : [Result(shift)]);

    private JsonObject Of<TPoint>(Tradeoff<TPoint> tradeoff, string by, Func<TPoint, JsonObject> describe)
    {
        var page = Page(tradeoff.Points.Select(describe));
        page["tradeoff"] = new JsonObject
        {
            ["by"] = by,
            ["complete"] = tradeoff.Complete,
            ["stopReason"] = JsonNames.Of(tradeoff.StopReason),
            ["conflict"] = Conflict(tradeoff.Conflict),
            ["warnings"] = Texts(
                tradeoff.Warnings.Concat(ClosedWindows.Warnings(instance)).Select(bay.WithLabelsAndTimes).Except(bay.Remarks.Warnings)),
        };
        return page;
    }

    private JsonObject Page(IEnumerable<JsonObject> results) => new()
    {
        ["version"] = SolveSettings.Version,
        ["name"] = SafeText.Escape(WithoutFolders(bay.Name)),
        ["premarshalling"] = isPremarshalling,
        ["notes"] = Texts(bay.Remarks.Notes),
        ["warnings"] = Texts(bay.Remarks.Warnings),
        ["minutesPerMove"] = bay.Clock?.MinutesPerMove,
        ["tiers"] = instance.Tiers,
        ["heights"] = instance.Heights is { } heights ? List(heights.Select(height => JsonValue.Create(height))) : null,
        ["now"] = instance.Now == 1 || isPremarshalling ? null : Moment(instance.Now, shownAs: ContainerData.StepShownAsNow(bay)),
        ["stacks"] = List(instance.Stacks.Select(Indexes)),
        ["stackLabels"] = List(instance.Stacks.Select((_, index) => JsonValue.Create(SafeText.Escape(bay.RowLabelOf(index + 1))))),
        ["block"] = instance.IsBlock ? BlockData.Of(bay) : null,
        ["containers"] = List(instance.Containers.Select(container => WithoutNulls(ContainerData.Of(bay, container, isPremarshalling)))),
        ["flexibility"] = instance.Flexibility,
        ["relocations"] = JsonNames.Of(instance.Relocations),
        ["relocationPrice"] = Exact(instance.Weights.Relocation),
        ["results"] = List(results),
    };

    private JsonObject Result(SolveResult result) => new()
    {
        ["status"] = JsonNames.Of(result.Status),
        ["stopReason"] = JsonNames.Of(result.StopReason),
        ["lowerBound"] = Exact(result.LowerBound),
        ["gap"] = result.Gap,
        ["plan"] = result.Plan is { } plan ? Plan(plan, result.Widening?.BrokenPromises) : null,
        ["conflict"] = Conflict(result.Conflict),
        ["warnings"] = Texts(result.Warnings.Select(bay.WithLabelsAndTimes)),
        ["through"] = result.Through is { } step ? Moment(step, shownAs: step) : null,
        ["widening"] = result.Widening is not { } widening ? null
            : new JsonObject { ["by"] = Duration(widening.Steps), ["proved"] = widening.Proved },
    };

    private JsonObject Result(PlayedShift shift) => new()
    {
        ["status"] = shift.IsFinished ? "played" : "stuck",
        ["plan"] = Plan(shift.Plan, BrokenPromise.In(ClosedWindows.DropFrom(instance), shift.Plan.Moves)),
    };

    private JsonObject Moment(int step, int shownAs) => new() { ["step"] = step, ["time"] = bay.TimeText(shownAs) };

    private decimal Duration(int steps) => steps * (bay.Clock?.MinutesPerMove ?? 1);

    private JsonObject? Conflict(Conflict? conflict) => conflict is null ? null : new()
    {
        ["explanation"] = instance.IsBlock ? bay.WithLabelsAndTimes(conflict.ToString())
            : bay.Clock is null ? conflict.ToString()
            : ConflictText.Of(conflict, steps => $"{Exact(Duration(steps))} min"),
        ["containers"] = Indexes(conflict.Containers.Append(conflict.Unreachable ?? conflict.Unstackable).OfType<string>()),
        ["placeless"] = conflict.Cause == ConflictCause.StackingRules
            ? Indexes(conflict.Containers.Append(conflict.Unstackable).OfType<string>().Distinct())
            : null,
    };

    private JsonObject Plan(Plan plan, IEnumerable<BrokenPromise>? broken = null) => new()
    {
        ["objective"] = Exact(plan.Objective),
        ["relocations"] = plan.Relocations,
        ["retrievalDelay"] = plan.RetrievalDelay,
        ["stackingDelay"] = plan.StackingDelay,
        ["waits"] = List(OfWaits(instance, plan)),
        ["costOfWaits"] = Exact(plan.Objective - instance.Weights.Relocation * plan.Relocations
            - instance.Weights.CraneTime * plan.CraneTime),
        ["craneTime"] = plan.CraneTime,
        ["mostOvertaken"] = plan.Service.Max(container => container.OutOfOrder),
        ["moves"] = List(Moves(plan, broken ?? []).Select(WithoutNulls)),
    };

    private IEnumerable<JsonObject> Moves(Plan plan, IEnumerable<BrokenPromise> broken)
    {
        var lateBy = broken.ToDictionary(promise => promise.Move, promise => (int?)promise.Steps);
        var moves = isPremarshalling
            ? plan.Moves.Select(UntimedMove)
            : plan.Moves.Zip(CraneActivity.Of(instance, plan.Moves), (move, what) => Move(move, what, lateBy.GetValueOrDefault(move)));
        return !instance.IsBlock ? moves : moves.Zip(BlockData.PartsOf(instance.Layout, plan.Moves), (move, parts) =>
        {
            (move["empty"], move["loaded"]) = (parts.Empty, parts.Loaded);
            move["start"] = isPremarshalling ? null : bay.TimeText(parts.SetsOff);
            return move;
        });
    }

    private JsonObject UntimedMove(Move move) => new()
    {
        ["step"] = move.Step - (instance.Now - 1),
        ["activity"] = JsonNames.Of(move.Kind),
        ["container"] = IndexOf(move.Container),
        ["from"] = Slot(move.From),
        ["to"] = Slot(move.To),
    };

    private JsonObject Move(Move move, string activity, int? lateBy)
    {
        int index = IndexOf(move.Container);
        var container = instance.Containers[index];
        int? latest = move.Kind switch
        {
            MoveKind.Retrieve => container.Departure + container.MaxRetrievalDelay,
            MoveKind.Stack => container.Arrival + container.MaxStackingDelay,
            _ => null,
        };

        // A stacking's wait ends when the crane takes the container, which is before the move ends.
        int served = instance.Layout.ServedAt(move);
        return new()
        {
            ["step"] = move.Step,
            ["time"] = bay.TimeText(move.Step),
            ["activity"] = activity,
            ["container"] = index,
            ["from"] = Slot(move.From),
            ["to"] = Slot(move.To),
            ["served"] = served == move.Step ? null : bay.TimeText(served),
            ["due"] = bay.DueText(move),
            ["wait"] = bay.WaitOf(move),
            ["latest"] = latest is null ? null : bay.TimeText(latest.Value),
            ["window"] = latest is null ? null : bay.WaitUntil(move, latest.Value),
            ["windowClosed"] = instance.Now > 1 && latest < instance.Now ? true : null,
            ["late"] = lateBy is { } steps ? Duration(steps) : null,
        };
    }

    private JsonArray Indexes(IEnumerable<string> ids) => List(ids.Select(id => JsonValue.Create(IndexOf(id))));

    private int IndexOf(string id) => indexes.TryGetValue(id, out int index)
        ? index
        : throw new ArgumentException($"The result is for another bay: this one has no container {SafeText.Quote(id)}.");

    /// <summary>A report is passed on to people who have no use for its author's folders.</summary>
    private static string WithoutFolders(string name) =>
        name.Split('#')[0] is var file && Path.HasExtension(file) ? Path.GetFileName(file) + name[file.Length..] : name;

    /// <summary>A block has thousands of containers and moves, and most of their members are empty.</summary>
    private static JsonObject WithoutNulls(JsonObject item)
    {
        for (int index = item.Count - 1; index >= 0; index--)
        {
            if (item.GetAt(index).Value is null)
                item.RemoveAt(index);
        }

        return item;
    }

    private static JsonObject? Slot(Slot? slot) =>
        slot is var (stack, tier) ? new() { ["stack"] = stack, ["tier"] = tier } : null;

    private static JsonArray Texts(IEnumerable<string> texts) =>
        List(texts.Distinct().Select(text => JsonValue.Create(SafeText.Escape(text))));

    private static JsonArray List(IEnumerable<JsonNode> items) => new([.. items]);
}
