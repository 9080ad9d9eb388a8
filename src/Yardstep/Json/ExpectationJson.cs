using System.Text.Json;

namespace Yardstep.Json;

/// <summary>Writes and reads an expectation. It has the keys of a result that do not describe a plan.</summary>
internal static class ExpectationJson
{
    public const string Problem = "expectation", RevealKey = "reveal";

    public static readonly string[] Reveals = ["online", "batch"];

    public static string NameOf(Reveal reveal) => Reveals[(int)reveal];

    public static void WriteMembers(Utf8JsonWriter writer, ExpectationResult result)
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteString(JsonNames.Problem, Problem);
        writer.WriteString(RevealKey, NameOf(result.Reveal));
        ResultJson.WriteVerdict(writer, result.Status, result.StopReason, result.Objective, result.LowerBound);
        ResultJson.WriteHistory(writer, result.History);
        ResultJson.WriteStatistics(writer, result.Statistics);
        if (result.Settings is { } settings)
            ResultJson.WriteSettings(writer, settings);
    }

    public static ExpectationResult Read(JsonItem item) => new(
        (Reveal)(item.Required(RevealKey)?.AsOneOf(Reveals) ?? 0),
        item["objective"]?.AsDecimal(),
        ResultReader.LowerBoundIn(item, ResultReader.StatusIn(item)),
        ResultReader.StopReasonIn(item),
        ResultReader.StatisticsIn(item))
    {
        History = ResultReader.HistoryIn(item),
    };
}
