using System.Text;
using System.Text.Json;

namespace Yardstep.Json;

/// <summary>Reads and writes an instance as JSON, version 1.</summary>
public static class InstanceJson
{
    /// <summary>Reads an instance from text.</summary>
    /// <exception cref="InvalidInstanceException">It lists every problem, each with its line and column.</exception>
    public static Instance Read(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Read(Encoding.UTF8.GetBytes(json));
    }

    /// <summary>Reads an instance from the bytes of a file in UTF-8, UTF-16 or UTF-32.</summary>
    /// <exception cref="InvalidInstanceException">It lists every problem, each with its line and column.</exception>
    public static Instance Read(ReadOnlySpan<byte> json) => InstanceReader.Read(json, null, out _);

    /// <summary>Writes an instance, with a line for each stack and each container.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="name">A name to record in the file.</param>
    public static string Write(Instance instance, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return JsonText.Document(writer => WriteMembers(writer, instance, name));
    }

    internal static void WriteMembers(Utf8JsonWriter writer, Instance instance, string? name)
    {
        writer.WriteNumber("version", JsonNames.Version);
        if (name is not null)
            writer.WriteString("name", name);
        writer.WriteNumber("tiers", instance.Tiers);
        WriteStacks(writer, instance);
        WriteContainers(writer, instance);
        WriteRules(writer, instance);
    }

    internal static void WriteRules(Utf8JsonWriter writer, Instance instance)
    {
        writer.WriteNumber("flexibility", instance.Flexibility);
        writer.WriteString("ties", JsonNames.Of(instance.Ties));
        writer.WriteString("relocations", JsonNames.Of(instance.Relocations));
        writer.WriteStartObject("weights");
        writer.WriteDecimal("relocation", instance.Weights.Relocation);
        writer.WriteDecimal("retrievalDelay", instance.Weights.RetrievalDelay);
        writer.WriteDecimal("stackingDelay", instance.Weights.StackingDelay);
        if (instance.Weights.CraneTime != 0)
            writer.WriteDecimal("craneTime", instance.Weights.CraneTime);
        writer.WriteEndObject();
        if (instance.Now != 1)
            writer.WriteNumber("now", instance.Now);
        WriteIfGiven(writer, "notice", instance.Notice == 0 ? null : instance.Notice);
        WriteIfGiven(writer, "heights", instance.Heights);
        BlockJson.Write(writer, instance);
    }

    private static void WriteStacks(Utf8JsonWriter writer, Instance instance)
    {
        writer.WriteStartArray("stacks");
        foreach (var stack in instance.Stacks)
        {
            writer.WriteStartArray();
            foreach (string id in stack)
                writer.WriteStringValue(id);
            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }

    private static void WriteContainers(Utf8JsonWriter writer, Instance instance)
    {
        writer.WriteObjects("containers", instance.Containers, container =>
        {
            writer.WriteString("id", container.Id);
            WriteIfGiven(writer, "arrival", container.Arrival);
            WriteIfGiven(writer, "latestArrival", container.LatestArrival);
            WriteIfGiven(writer, "maxStackingDelay", container.MaxStackingDelay);
            WriteIfGiven(writer, "departure", container.Departure);
            WriteIfGiven(writer, "latestDeparture", container.LatestDeparture);
            WriteIfGiven(writer, "maxRetrievalDelay", container.MaxRetrievalDelay);
            WriteIfGiven(writer, "overtaken", container.Overtaken == 0 ? null : container.Overtaken);
            if (container.DelayWeight != 1)
                writer.WriteDecimal("delayWeight", container.DelayWeight);
            WriteIfGiven(writer, "allowedStacks", container.AllowedStacks);
            WriteIfGiven(writer, "maxTier", container.MaxTier);
            if (container.Group is not null)
                writer.WriteString("group", container.Group);
            if (container.TopOnly)
                writer.WriteBoolean("topOnly", true);
        });
    }

    private static void WriteIfGiven(Utf8JsonWriter writer, string key, int? number)
    {
        if (number is not null)
            writer.WriteNumber(key, number.Value);
    }

    private static void WriteIfGiven(Utf8JsonWriter writer, string key, IReadOnlyList<int>? numbers)
    {
        if (numbers is null)
            return;
        writer.WriteStartArray(key);
        foreach (int number in numbers)
            writer.WriteNumberValue(number);
        writer.WriteEndArray();
    }
}
