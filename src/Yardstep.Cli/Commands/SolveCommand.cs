using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;

namespace Yardstep.Cli.Commands;

internal sealed class SolveCommand : YardstepCommand
{
    private readonly InputOptions input;
    private readonly LimitOptions limits;
    private readonly Option<string?> output;
    private readonly ReportOption report;
    private readonly ReplanOptions replan;
    private readonly Option<ExplainEffort?> explain;

    public SolveCommand()
        : base(
            "solve",
            "Find the best plan for a bay. Ctrl-C stops the search and gives the best so far.",
            "solve instances/examples/paper.json",
            "solve instances/examples/paper.json --flexibility 0 --weights 2,1,1",
            "solve instances/examples/shift.json --time-limit 5 --output plan.json")
    {
        TakesJson();
        output = Takes(Parsed.Output("Also write the result to this file: a work list if it ends in .csv, .tsv or .xlsx, else JSON"));
        report = new(this, "Also write a web page that shows the plan move by move");
        replan = new(this);
        explain = Takes(Parsed.Choice<ExplainEffort>(
            "--explain", "The effort to explain a bay that has no plan [default: quick]", ["quick", "full", "none"]));
        TakesQuiet();
        limits = new(this);
        input = new(this);
    }

    public override int Run(Call call)
    {
        var (bay, solve) = replan.Load(call, input);
        string?[] inputs = [input.PathIn(call), .. replan.PathsIn(call)];
        var outputFile = OutputFile.Prepare(call.Get(output), call.Terminal, inputs)?.Holding(ResultFile.KindOf(call.Get(output)));
        var reportFile = report.Prepare(call, outputFile, inputs);
        List<SolveProgress>? history = reportFile is null ? null : [];

        var options = limits.Read(call) with
        {
            OnProgress = history is null ? null : history.Add,
            Explain = call.Get(explain) ?? ExplainEffort.Quick,
        };
        var result = ProgressView.Around(call, options, solve);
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

    private static void Print(Bay bay, SolveResult result, Call call)
    {
        if (call.WantsJson)
            call.Terminal.Output.Write(ResultDocument.Write(bay, result));
        else
            ResultView.Write(call.Terminal, bay, result);
    }
}
