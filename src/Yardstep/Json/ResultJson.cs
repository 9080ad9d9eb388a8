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
        return JsonText.Document(writer => WriteMembers(writer, result, result.Warnings));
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
    /// <param name="writer">The open object.</param>
    /// <param name="result">The result.</param>
    /// <param name="warnings">Stand in for the result's own.</param>
    internal static void WriteMembers(Utf8JsonWriter writer, SolveResult result, IReadOnlyList<string> warnings)
    {
        writer.WriteNumber("version", JsonNames.Version);
        if (result.IsPremarshalling)
            writer.WriteString(JsonNames.Problem, JsonNames.Premarshalling);
        WriteOutcome(writer, result);
        if (result.Through is { } through)
            writer.WriteNumber("through", through);
        WriteConflict(writer, result.Conflict);
        if (result.Widening is { } widening)
            WriteWidening(writer, widening);
        WriteWarnings(writer, warnings);
        WriteHistory(writer, result.History);
        WriteStatistics(writer, result.Statistics);
        if (result.Settings is { } settings)
            WriteSettings(writer, settings);
    }

    internal static void WriteSettings(Utf8JsonWriter writer, SolveSettings settings)
    {
        var (instance, options) = settings;
        writer.WriteStartObject("rules");
        writer.WriteNumber("stacks", instance.Stacks.Count);
        writer.WriteNumber("tiers", instance.Tiers);
        InstanceJson.WriteRules(writer, instance);
        writer.WriteEndObject();
        writer.WriteStartObject("limits");
        writer.WriteDecimal("timeLimit", (decimal?)options.TimeLimit?.Ticks / TimeSpan.TicksPerSecond);
        writer.WriteDecimal("nodeLimit", options.NodeLimit);
        writer.WriteNumber("memoryLimit", options.MemoryLimitMegabytes);
        writer.WriteNumber("gap", options.Gap);
        writer.WriteNumber("threads", options.Threads ?? Environment.ProcessorCount);
        writer.WriteEndObject();
        writer.WriteString("solverVersion", SolveSettings.Version);
    }

    /// <summary>The status, the bound and the plan.</summary>
    internal static void WriteOutcome(Utf8JsonWriter writer, SolveResult result)
    {
        WriteVerdict(writer, result.Status, result.StopReason, result.Plan?.Objective, result.LowerBound);
        WriteTotals(writer, result.Plan);
        WriteMoves(writer, result.Plan?.Moves ?? []);
        WriteService(writer, result.Plan);
    }

    internal static void WriteVerdict(Utf8JsonWriter writer, SolveStatus status, StopReason reason, decimal? objective, decimal? lowerBound)
    {
        writer.WriteString("status", JsonNames.Of(status));
        writer.WriteString("stopReason", JsonNames.Of(reason));
        WriteBounds(writer, objective, lowerBound);
    }

    internal static void WriteHistory(Utf8JsonWriter writer, IReadOnlyList<SolveProgress> history)
    {
        if (history.Count > 0)
            writer.WriteObjects("history", history, progress => WriteMembers(writer, progress));
    }

    internal static void WriteMembers(Utf8JsonWriter writer, SolveProgress progress)
    {
        WriteWork(writer, progress.Elapsed, progress.Nodes);
        WriteBounds(writer, progress.Objective, progress.LowerBound);
    }

    internal static void WriteStatistics(Utf8JsonWriter writer, SolveStatistics statistics)
    {
        writer.WriteStartObject("statistics");
        WriteWork(writer, statistics.Elapsed, statistics.Nodes);
        writer.WriteEndObject();
    }

    internal static void WriteService(Utf8JsonWriter writer, Plan? plan)
    {
        writer.WriteDecimal("meanWait", plan?.MeanWait is { } mean ? Math.Round((decimal)mean, 6) : null);
        writer.WriteDecimal("longestWait", plan?.LongestWait);
        writer.WriteObjects("service", plan?.Service ?? [], service =>
        {
            writer.WriteString("container", service.Container);
            writer.WriteDecimal("wait", service.Wait);
            writer.WriteDecimal("stackingWait", service.StackingWait);
            writer.WriteNumber("relocations", service.Relocations);
            writer.WriteDecimal("outOfOrder", service.OutOfOrder);
        });
    }

    internal static void WriteConflict(Utf8JsonWriter writer, Conflict? conflict)
    {
        if (conflict is null)
            return;
        writer.WriteStartObject("conflict");
        writer.WriteString("cause", JsonNames.Of(conflict.Cause));
        WriteTexts(writer, "containers", conflict.Containers);
        writer.WriteBoolean("minimal", conflict.Minimal);
        writer.WriteDecimal("widenBy", conflict.WidenBy);
        writer.WriteBoolean("widenByProved", conflict.WidenByProved);
        writer.WriteString("unreachable", conflict.Unreachable);
        writer.WriteString("unstackable", conflict.Unstackable);
        writer.WriteString("stopReason", JsonNames.Of(conflict.StopReason));
        writer.WriteString("message", conflict.ToString());
        writer.WriteEndObject();
    }

    internal static void WriteWarnings(Utf8JsonWriter writer, IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
            WriteTexts(writer, "warnings", warnings);
    }

    internal static void WriteTexts(Utf8JsonWriter writer, string key, IReadOnlyList<string> texts)
    {
        writer.WriteStartArray(key);
        foreach (string text in texts)
            writer.WriteStringValue(text);
        writer.WriteEndArray();
    }

    internal static void WriteTotals(Utf8JsonWriter writer, Plan? plan)
    {
        writer.WriteDecimal("relocations", plan?.Relocations);
        writer.WriteDecimal("retrievalDelay", plan?.RetrievalDelay);
        writer.WriteDecimal("stackingDelay", plan?.StackingDelay);
        writer.WriteDecimal("craneTime", plan?.CraneTime);
    }

    internal static void WriteMoves(Utf8JsonWriter writer, IReadOnlyList<Move> moves)
    {
        writer.WriteStartArray("moves");
        foreach (var move in moves)
            WriteMove(writer, move);
        writer.WriteEndArray();
    }

    internal static void WriteMove(Utf8JsonWriter writer, Move move)
    {
        writer.WriteStartObject();
        writer.WriteNumber("step", move.Step);
        writer.WriteString("kind", JsonNames.Of(move.Kind));
        writer.WriteString("container", move.Container);
        WriteSlot(writer, "from", move.From);
        WriteSlot(writer, "to", move.To);
        writer.WriteEndObject();
    }

    private static void WriteBounds(Utf8JsonWriter writer, decimal? objective, decimal? lowerBound)
    {
        writer.WriteDecimal("objective", objective);
        writer.WriteDecimal("lowerBound", lowerBound);
        if (SolveResult.GapOf(objective, lowerBound) is { } gap)
            writer.WriteNumber("gap", gap);
        else
            writer.WriteNull("gap");
    }

    private static void WriteWork(Utf8JsonWriter writer, TimeSpan elapsed, long nodes)
    {
        writer.WriteDecimal("seconds", (decimal)elapsed.Ticks / TimeSpan.TicksPerSecond);
        writer.WriteNumber("nodes", nodes);
    }

    private static void WriteWidening(Utf8JsonWriter writer, WindowWidening widening)
    {
        writer.WriteStartObject("widening");
        writer.WriteNumber("steps", widening.Steps);
        writer.WriteBoolean("proved", widening.Proved);
        writer.WriteObjects("brokenPromises", widening.BrokenPromises, promise =>
        {
            writer.WriteString("container", promise.Move.Container);
            writer.WriteString("kind", JsonNames.Of(promise.Move.Kind));
            writer.WriteNumber("steps", promise.Steps);
        });
        writer.WriteEndObject();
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
