using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Yardstep.Json;

/// <summary>Writes a JSON object on one line, or laid out for reading with a line for each move, stack or container.</summary>
internal static class JsonText
{
    // Ids in any script stay readable, and control characters are still escaped. This text is not fit to paste into HTML.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>An object with the given members, without spaces or a line end.</summary>
    public static string Line(Action<Utf8JsonWriter> writeMembers) => Encoding.UTF8.GetString(Write(writeMembers).Span);

    /// <summary>An object with the given members, laid out over lines and ending with a line end.</summary>
    public static string Document(Action<Utf8JsonWriter> writeMembers)
    {
        using var document = JsonDocument.Parse(Write(writeMembers));
        var text = new StringBuilder();
        LayOut(text, document.RootElement, 0);
        return text.Append('\n').ToString();
    }

    /// <summary>Writes a number without trailing zeros, or null.</summary>
    public static void WriteDecimal(this Utf8JsonWriter writer, string key, decimal? value)
    {
        if (value is null)
            writer.WriteNull(key);
        else
            writer.WriteNumber(key, Decimals.Trimmed(value.Value));
    }

    /// <summary>Writes an estimated number to six places, or null.</summary>
    public static void WriteRounded(this Utf8JsonWriter writer, string key, double? value)
    {
        if (value is null)
            writer.WriteNull(key);
        else
            writer.WriteNumber(key, Math.Round(value.Value, 6) + 0.0);
    }

    public static void WriteObjects<T>(this Utf8JsonWriter writer, string key, IEnumerable<T> items, Action<T> writeMembers)
    {
        writer.WriteStartArray(key);
        foreach (var item in items)
        {
            writer.WriteStartObject();
            writeMembers(item);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static ReadOnlyMemory<byte> Write(Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, Options))
        {
            writer.WriteStartObject();
            writeMembers(writer);
            writer.WriteEndObject();
        }

        return buffer.WrittenMemory;
    }

    private static void LayOut(StringBuilder text, JsonElement value, int depth)
    {
        if (!HasChildren(value))
        {
            text.Append(value.GetRawText());
            return;
        }

        bool isObject = value.ValueKind == JsonValueKind.Object;
        bool overLines = depth == 0 || HoldsRows(value);
        string margin = overLines ? "\n" + new string(' ', 2 * depth) : "";
        string indent = overLines ? margin + "  " : "";
        int count = 0;
        text.Append(isObject ? '{' : '[');
        if (isObject)
        {
            foreach (var member in value.EnumerateObject())
                Add($"\"{JsonEncodedText.Encode(member.Name, Options.Encoder)}\": ", member.Value);
        }
        else
        {
            foreach (var item in value.EnumerateArray())
                Add("", item);
        }

        text.Append(margin).Append(isObject ? '}' : ']');

        void Add(string label, JsonElement child)
        {
            if (count++ > 0)
                text.Append(overLines ? "," : ", ");
            LayOut(text.Append(indent).Append(label), child, depth + 1);
        }
    }

    /// <summary>Whether this is a list of lists or objects, or has one inside.</summary>
    private static bool HoldsRows(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
            return value.GetArrayLength() > 0 && HasChildren(value[0]);
        if (value.ValueKind != JsonValueKind.Object)
            return false;

        foreach (var member in value.EnumerateObject())
        {
            if (HoldsRows(member.Value))
                return true;
        }

        return false;
    }

    private static bool HasChildren(JsonElement value) => value.ValueKind is JsonValueKind.Object or JsonValueKind.Array;
}
