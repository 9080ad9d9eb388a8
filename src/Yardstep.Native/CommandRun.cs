using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Yardstep.Cli;
using Yardstep.Cli.Frame;
using Yardstep.Formats.Report;
using Yardstep.Json;

namespace Yardstep.Native;

/// <summary>Runs one of the commands for <c>yardstep_run</c>, and puts what it prints and says into one document.</summary>
internal static partial class CommandRun
{
    public const string AnswerKey = "answer";

    /// <summary>Only the C interface has it. A page is far larger than its data, so it is made only on request.</summary>
    private const string ReportCommand = "report";

    /// <param name="name">The command.</param>
    /// <param name="input">Stands in for its first file.</param>
    /// <param name="options">Its other arguments, in JSON.</param>
    /// <param name="stopFlag">Stops it once it is not 0.</param>
    /// <param name="tell">Takes its progress, in JSON.</param>
    public static string Answer(string name, byte[]? input, ReadOnlySpan<byte> options, int[]? stopFlag, Action<string>? tell)
    {
        Request? request = null;
        try
        {
            if (name == ReportCommand)
                return Document(ExitCode.Success, writer => writer.WriteString(AnswerKey, PageOf(input)));
            var root = CommandLine.BuildRoot();
            var command = Find(root, name);
            request = new(command, input, options);
            var parsed = CommandLine.Parse(root, [name, .. request.Arguments()]);
            return UsageErrors.Find(parsed) is [_, ..] errors
                ? throw new UsageException(string.Join('\n', errors))
                : Run(command, parsed, request, stopFlag, tell);
        }
        catch (Exception failure)
        {
            var (message, exitCode) = Failures.Describe(failure);
            return Error(message, exitCode, request);
        }
    }

    private static YardstepCommand Find(Command root, string name) =>
        root.Subcommands.FirstOrDefault(command => command.Name == name) as YardstepCommand ?? throw new UsageException(
            $"unknown command {SafeText.Quote(name)}; {Spelling.Suggest(name, [.. root.Subcommands.Select(command => command.Name)])}");

    private static string Run(YardstepCommand command, ParseResult parsed, Request request, int[]? stopFlag, Action<string>? tell)
    {
        using var stop = new FlagWatch(stopFlag);
        using StringWriter output = new() { NewLine = "\n" }, aside = new();
        var caller = new Caller(request, tell);
        var terminal = new Terminal(() => Stream.Null, output, aside) { Host = caller };
        int exitCode = command.Run(new(parsed, terminal, () => stop.Token));

        string printed = output.ToString();
        if (caller.Failure is { } failure && command.Name != "batch")
            return Error(failure, exitCode, request);
        return Document(exitCode, writer =>
        {
            writer.WritePropertyName(AnswerKey);
            WriteAnswer(writer, command.Name, request, printed, aside.ToString());
            writer.WriteBoolean("cancelled", stop.Token.IsCancellationRequested);
            ResultJson.WriteTexts(writer, "notes", [.. caller.Notes]);
            ResultJson.WriteTexts(writer, "warnings", [.. caller.Warnings]);
            if (caller.Report is { } report)
                writer.WriteString("report", report.ToJsonString());
        });
    }

    private static void WriteAnswer(Utf8JsonWriter writer, string command, Request request, string printed, string aside)
    {
        if (command == "batch" && aside.Length > 0)
        {
            // Its lines have taken standard output, so its totals have gone aside.
            writer.WriteStartObject();
            foreach (var total in JsonElement.Parse(aside).EnumerateObject())
                total.WriteTo(writer);
            writer.WritePropertyName("results");
            WriteLines(writer, InOrderOf(request.Inputs, LinesOf(printed)));
            writer.WriteEndObject();
        }
        else if (request.Has("--count") && !request.Has(Call.OutputFlag))
        {
            WriteLines(writer, LinesOf(printed));
        }
        else if (printed.Length == 0)
        {
            writer.WriteNullValue();
        }
        else if (command == "export")
        {
            writer.WriteStringValue(printed);
        }
        else
        {
            writer.WriteRawValue(printed);
        }
    }

    private static string[] LinesOf(string printed) => printed.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Bays finish in any order. A line's name is that of its input, perhaps with a file or a bay after it.</summary>
    private static IEnumerable<string> InOrderOf(List<string> inputs, string[] lines)
    {
        var places = inputs.Index().DistinctBy(input => input.Item).ToDictionary(input => input.Item, input => input.Index);
        return lines.Select(line => (Line: line, Name: JsonElement.Parse(line).GetProperty("name").GetString()!))
            .OrderBy(each => PlaceOf(each.Name)).ThenBy(each => each.Name, StringComparer.Ordinal).Select(each => each.Line);

        int PlaceOf(string name) =>
            places.TryGetValue(name, out int place) ? place : inputs.FindIndex(input => name.StartsWith(input, StringComparison.Ordinal));
    }

    private static void WriteLines(Utf8JsonWriter writer, IEnumerable<string> lines)
    {
        writer.WriteStartArray();
        foreach (string line in lines)
            writer.WriteRawValue(line);
        writer.WriteEndArray();
    }

    private static string PageOf(byte[]? data)
    {
        try
        {
            if (JsonNode.Parse(data ?? []) is JsonObject report && report["version"]?.ToString() == SolveSettings.Version)
                return ReportPage.Around(report);
        }
        catch (JsonException)
        {
            // It gets the same message as any other text.
        }

        throw UsageException.In(Request.InputName, $"this is not the 'report' of an answer from version {SolveSettings.Version}");
    }

    private static string Document(int exitCode, Action<Utf8JsonWriter> writeMembers) => JsonText.Document(writer =>
    {
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteNumber("exitCode", exitCode);
        writeMembers(writer);
    });

    private static string Error(string message, int exitCode, Request? request) =>
        ErrorDocument.Of(message, message.Split('\n').Select(line => ProblemIn(line, request)), exitCode);

    /// <summary>A message begins with its place, if it has one: a file or an option, and perhaps a cell or a key there.</summary>
    private static InstanceProblem ProblemIn(string line, Request? request)
    {
        var places = (request?.Places ?? [Request.OptionsName, Request.InputName]).Select(SafeText.Escape);
        int named = places.Where(place => line.StartsWith(place, StringComparison.Ordinal)).Max(place => (int?)place.Length)
            ?? LeadingOption().Match(line).Length;
        var rest = RestOfPlace().Match(line, named);
        return named > 0 && rest.Success ? new(line[..(named + rest.Length - 2)], line[(named + rest.Length)..]) : new("", line);
    }

    [GeneratedRegex("^--[a-z-]+")]
    private static partial Regex LeadingOption();

    [GeneratedRegex(@"\G([,#/].*?)?(: line \d+, column \d+.*?)?: ")]
    private static partial Regex RestOfPlace();
}
