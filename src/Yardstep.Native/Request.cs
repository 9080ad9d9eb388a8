using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Json;
using static Yardstep.SafeText;

namespace Yardstep.Native;

/// <summary>
/// Turns a call's options into the command's arguments, so that each option has one parser and one meaning. A document that is given in
/// place of a file gets its key for a name.
/// </summary>
internal sealed class Request
{
    /// <summary>What messages call the two texts that the caller passes.</summary>
    public const string OptionsName = "options", InputName = "input";

    // These belong to a terminal.
    private static readonly string[] Withheld = [Call.JsonFlag, Call.QuietFlag, "--lines"];

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly Command command;
    private readonly List<string> flags = [], problems = [];
    private readonly Dictionary<Symbol, List<string>> given = [];
    private readonly HashSet<string> paths = [];
    private bool hasNamedDocuments;

    /// <exception cref="UsageException">It has a line for each problem.</exception>
    public Request(Command command, byte[]? input, ReadOnlySpan<byte> options)
    {
        this.command = command;
        using var document = Parse(options);
        foreach (var member in document.RootElement.EnumerateObject())
            Take(member.Name, member.Value);
        if (input is not null)
            TakeInput(input);
        foreach (var missing in command.Arguments.Where(argument => !given.ContainsKey(argument)))
        {
            string noInput = missing == command.Arguments[0] ? $"there is no {InputName}, and " : "";
            problems.Add($"{noInput}the key '{KeyOf(missing)}' is missing");
        }

        if (flags.Contains("--resume") && Documents.Count > 0 && !hasNamedDocuments)
            problems.Add("'resume' matches bays by name, so 'path' must list files, or instances that each have their own 'name'");
        if (problems.Count > 0)
            throw UsageException.In(OptionsName, string.Join('\n', problems));
    }

    public Dictionary<string, byte[]> Documents { get; } = [];

    public bool WantsReport { get; private set; }

    /// <summary>What a message may begin with: the documents and the files.</summary>
    public IEnumerable<string> Places => Documents.Keys.Concat(paths).Append(OptionsName);

    public bool Has(string option) => given.Keys.Any(symbol => symbol.Name == option);

    /// <summary>The files and documents of the first argument, in the order given.</summary>
    public List<string> Inputs => given[command.Arguments[0]];

    /// <summary>The arguments after the command's name. They ask for JSON, and for the lines of a batch that has no file.</summary>
    public IEnumerable<string> Arguments() =>
    [
        .. flags,
        .. command.Options.Where(option => option.Name == Call.JsonFlag).Select(option => option.Name),
        .. command.Options.Where(option => option is { Name: Call.OutputFlag, Required: true } && !given.ContainsKey(option))
            .Select(option => $"{option.Name}={Terminal.StandardStream}"),
        "--",
        .. command.Arguments.SelectMany(argument => given[argument]),
    ];

    private static JsonDocument Parse(ReadOnlySpan<byte> options)
    {
        if (options.IsEmpty)
            return JsonDocument.Parse("{}");

        // This reader says where the fault is, in the words that every other file gets.
        var source = new JsonSource(options);
        source.Root?.IsObjectWith([], allowOthers: true);
        return source.Problems.Count == 0
            ? JsonDocument.Parse(Encoding.UTF8.GetString(options).TrimStart('\ufeff'), Lenient)
            : throw UsageException.In(OptionsName, string.Join('\n', source.Problems));
    }

    /// <summary>--time-limit is timeLimit, and FILE is file.</summary>
    private static string KeyOf(Symbol symbol) => string.Concat(symbol.Name.ToLowerInvariant().TrimStart('-').Split('-')
        .Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    private static JsonElement[] ItemsOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];

    /// <summary>A list is written with commas, and each member of an object as NAME=VALUE.</summary>
    private static IEnumerable<string> Words(JsonElement value) => ItemsOf(value).SelectMany(item => item.ValueKind == JsonValueKind.Object
        ? item.EnumerateObject().Select(member => $"{member.Name}={string.Join(',', Words(member.Value))}")
        : [item.ValueKind == JsonValueKind.String ? item.GetString()! : item.GetRawText()]);

    private void Take(string written, JsonElement value)
    {
        List<Symbol> known = [.. command.Arguments, .. command.Options.Where(option => !Withheld.Contains(option.Name))];
        if (known.Find(each => Spelling.Same(written, KeyOf(each))) is not { } symbol)
            problems.Add($"unknown key {Quote(written)}; {Spelling.Suggest(written, [.. known.Select(KeyOf)])}");
        else if (value.ValueKind != JsonValueKind.Null && !given.TryAdd(symbol, []))
            problems.Add($"the key '{KeyOf(symbol)}' is given twice");
        else if (value.ValueKind != JsonValueKind.Null)
            Take(symbol, KeyOf(symbol), value);
    }

    private void Take(Symbol symbol, string key, JsonElement value)
    {
        bool isSwitch = value.ValueKind is JsonValueKind.True or JsonValueKind.False;
        switch (symbol)
        {
            case Argument { Arity.MaximumNumberOfValues: > 1 } when value.ValueKind == JsonValueKind.Array:
                given[symbol].AddRange(FilesOf(key, [.. value.EnumerateArray()]));
                break;
            case Argument:
                given[symbol].Add(FileOf(key, value, symbol == command.Arguments[0] ? InputName : key));
                break;
            case Option<bool> when !isSwitch:
                problems.Add($"'{key}' must be true or false");
                break;
            case Option<bool>:
                flags.AddRange(value.GetBoolean() ? [symbol.Name] : []);
                break;
            case { Name: ReportOption.Name }:
                WantsReport = value.ValueKind != JsonValueKind.False;
                AddFlags(symbol, isSwitch ? [] : [OutputOf(key, value)]);
                break;
            case Option { HelpName: YardstepCommand.FileValue }:
                AddFlags(symbol, [OutputOf(key, value)]);
                break;
            case Option { HelpName: YardstepCommand.PlanValue }:
                AddFlags(symbol, [FileOf(key, value)]);
                break;
            case { Name: "--crane" } when value.ValueKind == JsonValueKind.Object:
                AddFlags(symbol, [value.TryGetProperty("text", out var text) ? $"{text}" : value.GetRawText()]);
                break;
            case Option { Arity.MaximumNumberOfValues: > 1 }:
                AddFlags(symbol, Words(value));
                break;
            default:
                AddFlags(symbol, [string.Join(',', Words(value))]);
                break;
        }
    }

    // Joined to its option, a value is never taken for another option. But an empty one would take the next argument.
    private void AddFlags(Symbol option, IEnumerable<string> values)
    {
        foreach (string value in values)
        {
            if (value.Length == 0)
                problems.Add($"'{KeyOf(option)}' is empty");
            flags.Add($"{option.Name}={value}");
        }
    }

    private void TakeInput(byte[] input)
    {
        if (command.Arguments is not [var first, ..])
            problems.Add($"{command.Name} takes no {InputName}");
        else if (!given.TryAdd(first, [InputName]))
            problems.Add($"there is an {InputName}, so the key '{KeyOf(first)}' has no place");
        Documents[InputName] = input;
    }

    /// <summary>Instances are called by their own names, which hold from call to call, or by their places if any name is lacking.</summary>
    private List<string> FilesOf(string key, JsonElement[] items)
    {
        var names = items.Where(item => item.ValueKind != JsonValueKind.String).Select(NameIn).ToList();
        hasNamedDocuments = names.TrueForAll(name => name is not null) && names.Distinct().Count() == names.Count;
        return [.. items.Select((item, index) => FileOf($"{key}[{(hasNamedDocuments ? NameIn(item) : null) ?? $"{index}"}]", item))];

        // A batch takes the name for a path, and two paths that differ may lead to one place.
        static string? NameIn(JsonElement item) =>
            item.ValueKind == JsonValueKind.Object && item.TryGetProperty("name", out var name) && name.ValueKind == JsonValueKind.String
                ? Escape(name.GetString()!).Replace('/', '_').Replace('\\', '_')
                : null;
    }

    /// <summary>A path, the text of a file, an earlier call's document, or the JSON itself.</summary>
    private string FileOf(string key, JsonElement value, string? name = null)
    {
        if (value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
            return PathOf(key, value, "a path, a document, or {\"text\": …}");
        if (value.ValueKind == JsonValueKind.Object
            && (value.TryGetProperty("text", out var inner) || value.TryGetProperty(CommandRun.AnswerKey, out inner)))
            value = inner;
        Documents[name ??= key] = value.ValueKind == JsonValueKind.String
            ? Encoding.UTF8.GetBytes(value.GetString()!)
            : JsonMarshal.GetRawUtf8Value(value).ToArray();
        return name;
    }

    private string OutputOf(string key, JsonElement value) => PathOf(key, value, "a path");

    private string PathOf(string key, JsonElement value, string expected)
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            problems.Add($"'{key}' must be {expected}");
            return key;
        }

        // A file is not to be taken for a document of the same name, nor for a standard stream.
        string path = value.GetString()!;
        bool isReserved = path is InputName or Terminal.StandardStream
            || command.Arguments.Concat<Symbol>(command.Options).Any(symbol => KeyOf(symbol) == path.Split('[')[0]);
        path = isReserved ? Path.Join(".", path) : path;
        paths.Add(path);
        return path;
    }
}
