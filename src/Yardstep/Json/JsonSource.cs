using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Yardstep.Json;

/// <summary>
/// A JSON file as people save it: in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, comments and trailing commas.
/// It collects the problems that its readers find, each with its line and column.
/// </summary>
internal sealed class JsonSource
{
    public const int MaxBytes = 16 << 20;
    private const int MaxValues = 1_000_000;
    private const int MaxProblems = 1_000;

    private readonly byte[] utf8;
    private readonly bool ofAnySize;
    private readonly List<InstanceProblem> problems = [];
    private List<int>? lineStarts;
    private int values;

    /// <param name="bytes">The file.</param>
    /// <param name="ofAnySize">Lifts the limits, for an answer that holds many plans.</param>
    public JsonSource(ReadOnlySpan<byte> bytes, bool ofAnySize = false)
    {
        bool isTooLong = bytes.Length > MaxBytes && !ofAnySize;
        (utf8, this.ofAnySize) = (isTooLong ? [] : ToUtf8(bytes), ofAnySize);
        if (isTooLong)
            problems.Add(new("the file", $"it is past the limit of {MaxBytes >> 20} MB for JSON"));
        else if (utf8.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
            problems.Add(new("the file", "it is empty"));
        else if (!Utf8.IsValid(utf8))
            Report(FirstInvalidByte(), "", "this is not UTF-8 or UTF-16 text; save the file as UTF-8");
        else
            Root = Parse();
    }

    /// <summary>The top value, or null if the text is not JSON.</summary>
    public JsonItem? Root { get; }

    public IReadOnlyList<InstanceProblem> Problems => problems;

    public void Report(int offset, string path, string cause, string? containerId = null)
    {
        if (problems.Count < MaxProblems)
            problems.Add(new(path.Length == 0 ? Locate(offset) : $"{Locate(offset)}, {path}", cause, containerId));
        else if (problems.Count == MaxProblems)
            problems.Add(new("the file", $"it has more problems than these {MaxProblems}"));
    }

    private static byte[] ToUtf8(ReadOnlySpan<byte> bytes)
    {
        // Without a mark, the zero bytes of JSON's first, ASCII character tell the encoding.
        Encoding? wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        var text = wide is null ? bytes : Encoding.UTF8.GetBytes(wide.GetString(bytes));
        while (text.StartsWith(Encoding.UTF8.Preamble))
            text = text[Encoding.UTF8.Preamble.Length..];

        // The parser counts lines by line feeds alone.
        byte[] copy = text.ToArray();
        if (!text.Contains((byte)'\n'))
            copy.AsSpan().Replace((byte)'\r', (byte)'\n');
        return copy;
    }

    private JsonItem? Parse()
    {
        var reader = new Utf8JsonReader(utf8, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            if (!reader.Read())
                throw new JsonException("there is nothing but comments");
            var root = ReadValue(ref reader, null, null, (int)reader.TokenStartIndex);

            // This throws if anything follows the top value.
            reader.Read();
            return root;
        }
        catch (JsonException broken)
        {
            long offset = broken.LineNumber is { } line
                ? LineStarts[(int)Math.Min(line, LineStarts.Count - 1)] + broken.BytePositionInLine!.Value
                : reader.TokenStartIndex;
            Report((int)Math.Min(offset, utf8.Length), "", $"broken JSON: {Reason(broken, offset)}");
        }
        catch (InvalidOperationException)
        {
            Report((int)reader.TokenStartIndex, "", "broken JSON: a \\u escape here is half of a character");
        }

        return null;
    }

    private JsonItem ReadValue(ref Utf8JsonReader reader, JsonItem? parent, string? key, int offset)
    {
        if (++values > MaxValues && !ofAnySize)
            throw new JsonException($"the file is past the limit of {MaxValues} values");

        var token = reader.TokenType;
        string text = token == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        var item = new JsonItem(this, parent, key, offset, token, text);
        if (token is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return item;

        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            int start = (int)reader.TokenStartIndex;
            string? name = token == JsonTokenType.StartObject ? reader.GetString() : null;
            if (name is not null)
                reader.Read();
            item.Children.Add(ReadValue(ref reader, item, name, start));
        }

        return item;
    }

    /// <summary>The parser's own words, without its position, which counts from 0.</summary>
    private string Reason(JsonException broken, long offset)
    {
        if (offset >= utf8.AsSpan().TrimEnd(" \t\r\n"u8).Length)
            return "the file ends before every bracket and quote is closed";
        if (utf8[offset] >= 0x80)
        {
            Rune.DecodeFromUtf8(utf8.AsSpan((int)offset), out var letter, out _);
            return $"{SafeText.Quote(letter.ToString())} cannot stand here; use plain quotes and spaces";
        }

        int position = broken.Message.IndexOf(" LineNumber:", StringComparison.Ordinal);
        string reason = position < 0 ? broken.Message : broken.Message[..position];

        // Some of its messages quote the whole rest of the file.
        if (reason.Contains("invalid JSON literal", StringComparison.Ordinal))
            return "text must be in double quotes";
        return SafeText.Escape(reason.TrimEnd('.'));
    }

    private int FirstInvalidByte()
    {
        Utf8.ToUtf16(utf8, new char[utf8.Length], out int read, out _, replaceInvalidSequences: false);
        return read;
    }

    private List<int> LineStarts => lineStarts ??= FindLineStarts();

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (int offset = 0; offset < utf8.Length; offset++)
        {
            if (utf8[offset] == '\n')
                starts.Add(offset + 1);
        }

        return starts;
    }

    private string Locate(int offset)
    {
        int found = LineStarts.BinarySearch(offset);
        int line = found >= 0 ? found : ~found - 1;
        return $"line {line + 1}, column {Encoding.UTF8.GetCharCount(utf8, LineStarts[line], offset - LineStarts[line]) + 1}";
    }
}
