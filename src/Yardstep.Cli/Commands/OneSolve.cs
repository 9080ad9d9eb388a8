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

    /// <returns>The exit code.</returns>
    public int Run(Call call, Bay bay, string?[] inputPaths, SolveOptions options, Func<SolveOptions, SolveResult> solve)
    {
        var outputFile = OutputFile.Prepare(call.Get(output), call.Terminal, inputPaths)?.Holding(ResultFile.KindOf(call.Get(output)));
        var reportFile = report.Prepare(call, outputFile, inputPaths);
        List<SolveProgress>? history = reportFile is null ? null : [];

        var result = ProgressView.Around(call, options with { OnProgress = history is null ? null : history.Add }, solve);
        foreach (string warning in result.Warnings)
            call.Terminal.Warn(bay.WithLabelsAndTimes(warning));

        // Printing comes first, so that a file that fails to be written does not lose the plan.
        if (outputFile is not { IsStandardOutput: true })
            Print(bay, result, call);
        if (outputFile is not null)
            ResultFile.Write(outputFile, bay, result);
        reportFile?.Write(HtmlReport.Write(bay, result, history));
        return ExitCode.Of(result.Status);
    }

    private void Print(Bay bay, SolveResult result, Call call)
    {
        if (call.WantsJson)
            call.Terminal.Output.Write(ResultDocument.Write(bay, result));
        else
            printText(call.Terminal, bay.AsPlannedIn(result), result);
    }
}
