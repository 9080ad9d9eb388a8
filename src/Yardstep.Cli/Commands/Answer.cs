using System.Text.Json;
using System.Text.Json.Nodes;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

/// <summary>Where the answer to a question of many solves goes. Made beforehand, so that a bad path is refused at once.</summary>
internal sealed class Answer
{
    private readonly Call call;
    private readonly Bay bay;
    private readonly OutputFile? output;
    private readonly Action<JsonObject>? report;

    public Answer(Call call, Bay bay, string? outputPath, ReportOption? reportOption, string?[] inputPaths)
    {
        (this.call, this.bay) = (call, bay);
        if (Path.GetExtension(outputPath)?.ToUpperInvariant() is ".CSV" or ".TSV")
            throw UsageException.In(outputPath!, "several plans are written as JSON, not as a work list");
        output = OutputFile.Prepare(outputPath, call.Terminal, inputPaths)?.Holding(FileKind.Json);
        report = reportOption?.Prepare(call, output, inputPaths);
    }

    /// <summary>Prints the text or the JSON, unless standard output is the output file. Do this first, as a file may fail.</summary>
    public static void Print(Call call, OutputFile? output, Action printText, Func<string> document)
    {
        if (output is { IsStandardOutput: true })
            return;
        if (call.WantsJson)
            call.Terminal.Output.Write(document());
        else
            printText();
    }

    public void Give(SolveOptions limits, Action printText, Action<Utf8JsonWriter> writeMembers, Func<JsonObject>? reportData = null)
    {
        Print(call, output, printText, Document);
        output?.Write(Document());
        report?.Invoke(reportData!());

        string Document() => JsonText.Document(writer =>
        {
            writeMembers(writer);
            ResultJson.WriteSettings(writer, new(bay.Instance, limits));
            ResultDocument.WriteClockAndLabels(writer, bay);
        });
    }
}
