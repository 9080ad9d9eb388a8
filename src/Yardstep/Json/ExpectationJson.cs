using System.Text.Json;
using Yardstep.Expectation;

namespace Yardstep.Json;

/// <summary>Writes an expectation. It has the keys of a result that do not describe a plan.</summary>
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
        ResultJson.WriteStatistics(writer, result.Statistics);
        ResultJson.WriteSettings(writer, result.Settings);
    }
}
