using System.Text.Json;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Views;

/// <summary>A result in JSON, with what only the bay's file knows.</summary>
internal static class ResultDocument
{
    public static string Write(Bay bay, SolveResult result) => JsonText.Document(writer => WriteMembers(writer, bay, result));

    public static void WriteMembers(Utf8JsonWriter writer, Bay bay, SolveResult result)
    {
        ResultJson.WriteMembers(writer, result);
        WriteClock(writer, bay);
        if (!bay.HasOwnLabels)
            return;
        writer.WriteStartArray("stackLabels");
        foreach (string label in bay.StackLabels)
            writer.WriteStringValue(label);
        writer.WriteEndArray();
    }

    public static void WriteClock(Utf8JsonWriter writer, Bay bay)
    {
        if (bay.Clock is not { } clock)
            return;
        writer.WriteStartObject("clock");
        writer.WriteString("start", clock.StartText);
        writer.WriteDecimal("minutesPerMove", clock.MinutesPerMove);
        writer.WriteEndObject();
    }
}
