using System.Text.Json;

namespace Yardstep.Json;

/// <summary>Reads and writes the <c>bays</c> and the <c>crane</c> of an instance, or of a result's rules.</summary>
internal static class BlockJson
{
    public static readonly string[] CraneKeys = ["retrieve", "relocate", "stack", "gantry", "perBay", "perRow", "acrossBays", "at"];

    private static readonly string[] BayKeys = ["name", "stacks", "position"];
    private static readonly string[] PlaceKeys = ["bay", "row"];

    /// <summary>A bay that cannot be read is null.</summary>
    public static List<BlockBay?>? ReadBays(JsonItem? item) => item?.AsArray()?.ConvertAll(bay =>
        bay.IsObjectWith(BayKeys) && bay.Required("stacks")?.AsInteger() is { } stacks
            ? new BlockBay(stacks) { Name = bay["name"]?.AsText(), Position = bay["position"]?.AsInteger() }
            : null);

    public static Crane? ReadCrane(JsonItem? item) => item?.IsObjectWith(CraneKeys) != true ? null : new()
    {
        Retrieve = item["retrieve"]?.AsInteger() ?? 1,
        Relocate = item["relocate"]?.AsInteger() ?? 1,
        Stack = item["stack"]?.AsInteger() ?? 1,
        Gantry = item["gantry"]?.AsInteger() ?? 0,
        PerBay = item["perBay"]?.AsInteger() ?? 0,
        PerRow = item["perRow"]?.AsInteger() ?? 0,
        AcrossBays = item["acrossBays"]?.AsBoolean() ?? false,
        At = ReadPlace(item["at"]),
    };

    public static CranePlace? ReadPlace(JsonItem? item) => item?.IsObjectWith(PlaceKeys) == true
        ? new(item.Required("bay")?.AsInteger() ?? 1, item.Required("row")?.AsInteger() ?? 0)
        : null;

    public static void Write(Utf8JsonWriter writer, Instance instance)
    {
        if (instance.Bays is { } bays)
            WriteBays(writer, bays);
        if (instance.Crane is { } crane)
            WriteCrane(writer, crane);
    }

    private static void WriteBays(Utf8JsonWriter writer, IReadOnlyList<BlockBay> bays)
    {
        writer.WriteObjects("bays", bays, bay =>
        {
            if (bay.Name is not null)
                writer.WriteString("name", bay.Name);
            writer.WriteNumber("stacks", bay.Stacks);
            if (bay.Position is { } position)
                writer.WriteNumber("position", position);
        });
    }

    private static void WriteCrane(Utf8JsonWriter writer, Crane crane)
    {
        writer.WriteStartObject("crane");
        writer.WriteNumber("retrieve", crane.Retrieve);
        writer.WriteNumber("relocate", crane.Relocate);
        writer.WriteNumber("stack", crane.Stack);
        writer.WriteNumber("gantry", crane.Gantry);
        writer.WriteNumber("perBay", crane.PerBay);
        writer.WriteNumber("perRow", crane.PerRow);
        writer.WriteBoolean("acrossBays", crane.AcrossBays);
        if (crane.At is { } at)
        {
            writer.WriteStartObject("at");
            writer.WriteNumber("bay", at.Bay);
            writer.WriteNumber("row", at.Row);
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }
}
