using System.Text.Json;
using Yardstep.Planning;

namespace Yardstep.Json;

/// <summary>Writes a trade-off or a suggestion into an open object, and reads one back. Each entry can be read as a plan.</summary>
internal static class PlanningJson
{
    public static void WriteMembers(Utf8JsonWriter writer, Tradeoff<FrontierPoint> frontier)
    {
        WriteHead(writer, frontier.StopReason, frontier.Warnings);
        writer.WriteString("by", "relocations");
        writer.WriteObjects("points", frontier.Points, point =>
        {
            ResultJson.WriteTotals(writer, point.Plan);
            writer.WriteNumber("delay", point.Delay);
            writer.WriteBoolean("proved", point.Proved);
            writer.WriteDecimal("objective", point.Plan.Objective);
            ResultJson.WriteMoves(writer, point.Plan.Moves);
            ResultJson.WriteService(writer, point.Plan);
        });
        ResultJson.WriteConflict(writer, frontier.Conflict);
        ResultJson.WriteStatistics(writer, frontier.Statistics);
    }

    public static void WriteMembers(Utf8JsonWriter writer, Tradeoff<FlexibilityPoint> levels)
    {
        WriteHead(writer, levels.StopReason, levels.Warnings);
        writer.WriteString("by", "flexibility");
        writer.WriteObjects("points", levels.Points, point =>
        {
            writer.WriteNumber("flexibility", point.Flexibility);
            writer.WriteDecimal("delay", point.Result.Plan?.RetrievalDelay + point.Result.Plan?.StackingDelay);
            ResultJson.WriteOutcome(writer, point.Result);
        });
        ResultJson.WriteStatistics(writer, levels.Statistics);
    }

    /// <summary>With <paramref name="timeOf"/>, each option also has the clock time of its step.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, Suggestion suggestion, Func<int, string>? timeOf = null)
    {
        WriteHead(writer, suggestion.StopReason, suggestion.Warnings);
        writer.WriteString("container", suggestion.Container);
        writer.WriteStartObject("withoutTruck");
        ResultJson.WriteOutcome(writer, suggestion.WithoutTruck);
        writer.WriteEndObject();
        writer.WriteObjects("options", suggestion.Options, option =>
        {
            writer.WriteNumber("departure", option.Departure);
            if (timeOf is not null)
                writer.WriteString("time", timeOf(option.Departure));
            writer.WriteDecimal("extraCost", option.ExtraCost);
            writer.WriteDecimal("wait", option.Wait);
            ResultJson.WriteOutcome(writer, option.Result);
        });
        ResultJson.WriteStatistics(writer, suggestion.Statistics);
    }

    public static Tradeoff<FrontierPoint> ReadFrontier(JsonItem item) => ReadTradeoff(
        item, point => new FrontierPoint(ResultReader.PlanIn(point), point.Required("proved")?.AsBoolean() ?? false));

    public static Tradeoff<FlexibilityPoint> ReadLevels(JsonItem item) => ReadTradeoff(
        item, point => new FlexibilityPoint(point.Required("flexibility")?.AsInteger() ?? 0, ResultReader.Read(point)));

    public static Suggestion ReadSuggestion(JsonItem item) => new Suggestion(
        item.Required("container")?.AsText() ?? "",
        ResultReader.Each(item.Required("options"), option => new PickupOption(
            option.Required("departure")?.AsInteger() ?? 0,
            ResultReader.Read(option),
            option["extraCost"]?.AsDecimal(),
            option["wait"]?.AsInteger())),
        item.Required("withoutTruck") is { } without ? ResultReader.Read(without) : null!,
        ResultReader.StopReasonIn(item),
        ResultReader.StatisticsIn(item)).WithWarnings(ResultReader.WarningsIn(item));

    private static Tradeoff<T> ReadTradeoff<T>(JsonItem item, Func<JsonItem, T> readPoint) => new Tradeoff<T>(
        ResultReader.Each(item.Required("points"), readPoint), ResultReader.StopReasonIn(item), ResultReader.StatisticsIn(item))
    {
        Conflict = ResultReader.ConflictIn(item),
    }.WithWarnings(ResultReader.WarningsIn(item));

    private static void WriteHead(Utf8JsonWriter writer, StopReason stopReason, IReadOnlyList<string> warnings)
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteBoolean("complete", stopReason == StopReason.Proved);
        writer.WriteString("stopReason", JsonNames.Of(stopReason));
        ResultJson.WriteWarnings(writer, warnings);
    }
}
