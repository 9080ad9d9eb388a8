using System.Text;
using System.Text.Json;

namespace Yardstep.Json;

/// <summary>Writes a result as JSON, version 1, and reads its moves back.</summary>
public static class ResultJson
{
    /// <summary>Writes a result, with a line for each move.</summary>
    public static string Write(SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonText.Document(writer => WriteMembers(writer, result));
    }

    /// <summary>Reads the moves of a result from text. They are not checked against any rule.</summary>
    /// <exception cref="FormatException">Its message has a line for each problem.</exception>
    public static IReadOnlyList<Move> ReadMoves(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return ReadMoves(Encoding.UTF8.GetBytes(json));
    }

    /// <summary>Reads the moves of a result from the bytes of a file. They are not checked against any rule.</summary>
    /// <exception cref="FormatException">Its message has a line for each problem.</exception>
    public static IReadOnlyList<Move> ReadMoves(ReadOnlySpan<byte> json) => MovesReader.Read(new JsonSource(json));

    /// <summary>Writes a result's members into an open object, to which the caller may add its own.</summary>
    internal static void WriteMembers(Utf8JsonWriter writer, SolveResult result)
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteString("status", JsonNames.Of(result.Status));
        writer.WriteString("stopReason", JsonNames.Of(result.StopReason));
        writer.WriteDecimal("objective", result.Plan?.Objective);
        writer.WriteDecimal("lowerBound", result.LowerBound);
        if (result.Gap is { } gap)
            writer.WriteNumber("gap", gap);
        else
            writer.WriteNull("gap");
        WriteTotals(writer, result.Plan);
        WriteMoves(writer, result.Plan?.Moves ?? []);
        writer.WriteStartObject("statistics");
        writer.WriteDecimal("seconds", (decimal)result.Statistics.Elapsed.Ticks / TimeSpan.TicksPerSecond);
        writer.WriteNumber("nodes", result.Statistics.Nodes);
        writer.WriteEndObject();
    }

    internal static void WriteTotals(Utf8JsonWriter writer, Plan? plan)
    {
        writer.WriteDecimal("relocations", plan?.Relocations);
        writer.WriteDecimal("retrievalDelay", plan?.RetrievalDelay);
        writer.WriteDecimal("stackingDelay", plan?.StackingDelay);
    }

    internal static void WriteMoves(Utf8JsonWriter writer, IReadOnlyList<Move> moves)
    {
        writer.WriteStartArray("moves");
        foreach (var move in moves)
        {
            writer.WriteStartObject();
            writer.WriteNumber("step", move.Step);
            writer.WriteString("kind", JsonNames.Of(move.Kind));
            writer.WriteString("container", move.Container);
            WriteSlot(writer, "from", move.From);
            WriteSlot(writer, "to", move.To);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WriteSlot(Utf8JsonWriter writer, string key, Slot? slot)
    {
        if (slot is null)
            return;
        writer.WriteStartObject(key);
        writer.WriteNumber("stack", slot.Value.Stack);
        writer.WriteNumber("tier", slot.Value.Tier);
        writer.WriteEndObject();
    }
}
