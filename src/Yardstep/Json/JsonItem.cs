using System.Globalization;
using System.Text.Json;
using static Yardstep.SafeText;

namespace Yardstep.Json;

/// <summary>
/// A JSON value that knows its place. Asked for a type that it is not, it reports that to its source and gives null.
/// </summary>
internal sealed class JsonItem(JsonSource source, JsonItem? parent, string? key, int offset, JsonTokenType token, string text)
{
    private const int DigitsInADecimal = 28;

    private readonly int index = parent?.Children.Count ?? 0;

    /// <summary>The key as written, if the parent is an object.</summary>
    public string? Key => key;

    /// <summary>Where the value, or its key, starts in the source.</summary>
    public int Offset => offset;

    public List<JsonItem> Children { get; } = [];

    public bool IsArray => token == JsonTokenType.StartArray;

    public string Path => parent switch
    {
        null => "",
        _ when key is null => $"{parent.Path}[{index}]",
        { Path: "" } => Escape(key),
        _ => $"{parent.Path}.{Escape(key)}",
    };

    private bool IsNull => token == JsonTokenType.Null;

    /// <summary>The member with this key in any case, or null if it is missing or null.</summary>
    public JsonItem? this[string name] =>
        Children.Find(child => child.Key is not null && Spelling.Same(child.Key, name)) is { IsNull: false } found ? found : null;

    public JsonItem? Required(string name)
    {
        var member = this[name];
        if (member is null)
            Report($"the key '{name}' is missing");
        return member;
    }

    public void Report(string cause) => source.Report(offset, Path, cause);

    /// <summary>
    /// Whether this is an object. It reports a known key that comes twice and, unless they are allowed, other keys.
    /// </summary>
    public bool IsObjectWith(string[] knownKeys, bool allowOthers = false)
    {
        if (token != JsonTokenType.StartObject)
        {
            Expected("an object in { }");
            return false;
        }

        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var member in Children)
        {
            string written = member.Key!;
            string? known = Array.Find(knownKeys, name => Spelling.Same(written, name));
            if (known is null && !allowOthers)
                source.Report(member.Offset, Path, $"unknown key {Quote(written)}; {Spelling.Suggest(written, knownKeys)}");
            else if (known is not null && !seen.Add(known))
                source.Report(member.Offset, Path, $"the key '{known}' is given twice");
        }

        return true;
    }

    public List<JsonItem>? AsArray()
    {
        if (!IsArray)
            Expected("a list in [ ]");
        return IsArray ? Children : null;
    }

    /// <summary>A string, or a number as it is written.</summary>
    public string? AsText()
    {
        if (token is JsonTokenType.String or JsonTokenType.Number)
            return text;
        Expected("text in quotes");
        return null;
    }

    public bool? AsBoolean()
    {
        if (token is JsonTokenType.True or JsonTokenType.False)
            return token == JsonTokenType.True;
        Expected("true or false");
        return null;
    }

    public decimal? AsDecimal()
    {
        if (token != JsonTokenType.Number)
            Expected("a number");
        else if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
            Report($"{Quote(text)} is far past the limit");
        else if (SignificantDigits() is var digits && (digits > DigitsInADecimal || (number == 0 && digits > 0)))
            Report($"{Quote(text)} has too many decimal places");
        else
            return number;
        return null;
    }

    public int? AsInteger()
    {
        if (AsDecimal() is not { } number)
            return null;
        if (number != decimal.Truncate(number))
            Expected("a whole number");
        else if (number is < int.MinValue or > int.MaxValue)
            Report(number < 0 ? $"{text} is negative" : $"{text} is far past the limit");
        else
            return (int)number;
        return null;
    }

    public long? AsLong()
    {
        if (token == JsonTokenType.Number && long.TryParse(text, CultureInfo.InvariantCulture, out long number))
            return number;
        Expected("a whole number");
        return null;
    }

    /// <summary>An estimate, which may have more digits than a decimal holds.</summary>
    public double? AsDouble()
    {
        if (token == JsonTokenType.Number)
            return double.Parse(text, CultureInfo.InvariantCulture);
        Expected("a number");
        return null;
    }

    /// <summary>The index of the word that this is, in any case.</summary>
    public int? AsOneOf(string[] words)
    {
        int found = token == JsonTokenType.String ? Array.FindIndex(words, word => Spelling.Same(text, word)) : -1;
        if (found < 0)
            Expected($"'{string.Join("' or '", words)}'");
        return found < 0 ? null : found;
    }

    private int SignificantDigits() => text.Split('e', 'E')[0].Replace(".", "", StringComparison.Ordinal).Trim('-', '0').Length;

    private void Expected(string what) => Report($"expected {what}, but found " + token switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => "a list",
        JsonTokenType.String => $"the text {Quote(text)}",
        _ => Quote(text),
    });
}
