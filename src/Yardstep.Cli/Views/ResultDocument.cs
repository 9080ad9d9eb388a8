using System.Text.Json;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Views;

/// <summary>A result in JSON, with what only the bay's file knows.</summary>
internal static class ResultDocument
{
    public static string Write(Bay bay, SolveResult result) => JsonText.Document(writer =>
    {
        ResultJson.WriteMembers(writer, result);
        WriteClock(writer, bay);
    });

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
