using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;

namespace Yardstep.Cli.Commands;

/// <summary>Runs the one solve of a command with its progress, and gives the result to the terminal and the files asked for.</summary>
/// <param name="command">Takes the options that name those files.</param>
/// <param name="printText">Shows a result to people.</param>
internal sealed class OneSolve(YardstepCommand command, Action<Terminal, Bay, SolveResult> printText)
{
    private readonly Option<string?> output = command.Takes(
        Parsed.Output("Also write the result to this file: a work list if it ends in .csv, .tsv or .xlsx, else JSON"));

    private readonly ReportOption report = new(command, "Also write a web page that shows the plan move by move");

    private readonly HistoryOption history = new(command);

    /// <returns>The exit code.</returns>
    public int Run(Call call, Bay bay, string?[] inputPaths, SolveOptions options, Func<SolveOptions, SolveResult> solve)
    {
        var kind = ResultFile.KindOf(call.Get(output));
        var outputFile = OutputFile.Prepare(call.Get(output), call.Terminal, inputPaths)?.Holding(kind);
        var writeReport = report.Prepare(call, outputFile, inputPaths);
        options = history.AddTo(options, call, writesJson: call.WantsJson || outputFile is not null && kind == FileKind.Json);
        List<SolveProgress>? progress = writeReport is null ? null : [];

        var result = ProgressView.Around(call, options with { OnProgress = progress is null ? null : progress.Add }, solve);
        foreach (string warning in result.Warnings)
            call.Terminal.Warn(bay.WithLabelsAndTimes(warning));

        Answer.Print(call, outputFile, PrintText, () => ResultDocument.Write(bay, result));
        if (outputFile is not null)
            ResultFile.Write(outputFile, bay, result);
        writeReport?.Invoke(HtmlReport.DataOf(bay, result, progress));
        return ExitCode.Of(result.Status);

        void PrintText() => printText(call.Terminal, bay.AsPlannedIn(result), result);
    }
}
