using System.Text.Json;
using Yardstep.Dispatching;
using Yardstep.Json;

namespace Yardstep.Formats;

/// <summary>Writes a result in JSON as the command does, with what only the bay's file knows.</summary>
public static class ResultDocument
{
    /// <summary>The result with the bay's clock and stack labels, which a later replan or check of the same table needs.</summary>
    public static string Write(Bay bay, SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(bay);
        ArgumentNullException.ThrowIfNull(result);
        return JsonText.Document(writer => WriteMembers(writer, bay, result, [.. result.Warnings.Select(bay.WithLabels)]));
    }

    internal static void WriteMembers(Utf8JsonWriter writer, Bay bay, SolveResult result, IReadOnlyList<string> warnings)
    {
        ResultJson.WriteMembers(writer, result, warnings);
        WriteCraneSeconds(writer, bay, result.Plan);
        WriteClockAndLabels(writer, bay);
    }

    /// <summary>The warnings of the reader come before the advice's own.</summary>
    internal static void WriteMembers(Utf8JsonWriter writer, Bay bay, Advice advice, IEnumerable<string> warnings)
    {
        DispatchingJson.WriteMembers(
            writer, advice, bay.WithLabels(advice.Reason), [.. warnings, .. advice.Warnings.Select(bay.WithLabels)]);
        WriteClockAndLabels(writer, bay);
    }

    internal static void WriteMembers(Utf8JsonWriter writer, Bay bay, ExpectationResult result)
    {
        ExpectationJson.WriteMembers(writer, result);
        WriteClockAndLabels(writer, bay);
    }

    internal static void WriteCraneSeconds(Utf8JsonWriter writer, Bay bay, Plan? plan)
    {
        if (bay.SecondsPerStep is { } seconds)
            writer.WriteDecimal("craneSeconds", plan?.CraneTime * seconds);
    }

    /// <summary>Also writes the rules on cargo, which go by those labels.</summary>
    internal static void WriteClockAndLabels(Utf8JsonWriter writer, Bay bay)
    {
        if (bay.Clock is { } clock)
        {
            writer.WriteStartObject("clock");
            writer.WriteString("start", clock.StartText);
            writer.WriteDecimal("minutesPerMove", clock.MinutesPerMove);
            writer.WriteEndObject();
        }

        if (bay.SecondsPerStep is { } seconds)
            writer.WriteDecimal("secondsPerStep", seconds);
        if (bay.HasOwnLabels)
            ResultJson.WriteTexts(writer, "stackLabels", bay.StackLabels);
        if (bay.Cargo != CargoRules.None)
            WriteCargo(writer, bay);
    }

    private static void WriteCargo(Utf8JsonWriter writer, Bay bay)
    {
        writer.WriteStartObject("cargo");
        writer.WriteBoolean("separateSizes", bay.Cargo.SeparatesSizes);
        if (bay.Cargo.ReeferStacks is { } reefers)
            ResultJson.WriteTexts(writer, "reeferStacks", [.. reefers.Select(bay.LabelOf)]);
        if (bay.Cargo.HazardStacks is { } hazards)
            ResultJson.WriteTexts(writer, "hazardStacks", [.. hazards.Select(bay.LabelOf)]);
        writer.WriteEndObject();
    }
}
