using System.Text.Json;
using Yardstep.Checking;

namespace Yardstep.Json;

/// <summary>Writes the checker's verdict into an open object, and reads it back.</summary>
internal static class CheckJson
{
    /// <param name="writer">The open object.</param>
    /// <param name="check">The verdict.</param>
    /// <param name="reword">Puts a message in the reader's terms.</param>
    public static void WriteMembers(Utf8JsonWriter writer, CheckResult check, Func<string, string> reword)
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteBoolean("valid", check.IsValid);
        writer.WriteDecimal("objective", check.Plan?.Objective);
        ResultJson.WriteTotals(writer, check.Plan);
        ResultJson.WriteWarnings(writer, [.. check.Warnings.Select(reword)]);
        if (check.IsValid)
        {
            ResultJson.WriteMoves(writer, check.Plan.Moves);
            ResultJson.WriteService(writer, check.Plan);
            return;
        }

        writer.WriteStartObject("brokenRule");
        writer.WriteDecimal("moveNumber", check.BrokenRule.MoveNumber);
        writer.WriteDecimal("step", check.BrokenRule.Step);
        writer.WriteString("cause", reword(check.BrokenRule.Cause));
        writer.WriteEndObject();
    }

    public static CheckResult Read(JsonItem item)
    {
        if (item.Required("valid")?.AsBoolean() == true)
            return new(ResultReader.PlanIn(item), ResultReader.WarningsIn(item));
        var rule = item.Required("brokenRule");
        var broken = new BrokenRule(
            rule: null, rule?["moveNumber"]?.AsInteger(), rule?["step"]?.AsInteger(), rule?.Required("cause")?.AsText() ?? "");
        return new CheckResult(broken).WithWarningsFirst(ResultReader.WarningsIn(item));
    }
}
