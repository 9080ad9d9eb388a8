using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Search;

namespace Yardstep.Cli.Commands;

internal sealed class SolveCommand : YardstepCommand
{
    private readonly InputOptions input;
    private readonly LimitOptions limits;
    private readonly Option<string?> output;
    private readonly ReportOption report;

    public SolveCommand()
        : base(
            "solve",
            "Find the best plan for a bay. Ctrl-C stops the search and gives the best so far.",
            "solve instances/examples/paper.json",
            "solve instances/examples/paper.json --flexibility 0 --weights 2,1,1",
            "solve instances/examples/shift.json --time-limit 5 --output plan.json")
    {
        TakesJson();
        output = Takes(Parsed.Output("Also write the result to this file: a work list if it ends in .csv or .tsv, else JSON"));
        report = new(this, "Also write a web page that shows the plan move by move");
        TakesQuiet();
        limits = new(this);
        input = new(this);
    }

    public override int Run(Call call)
    {
        var bay = input.Load(call);
        var outputFile = OutputFile.Prepare(call.Get(output), call.Terminal, input.PathIn(call));
        var reportFile = report.Prepare(call, outputFile, input.PathIn(call));
        List<SolveProgress>? history = reportFile is null ? null : [];

        var options = limits.Read(call) with { OnProgress = history is null ? null : history.Add };
        var result = Solve(new SearchRequest(bay.Instance, options), call);

        // Printing comes first, so that a file that fails to be written does not lose the plan.
        if (outputFile is not { IsStandardOutput: true })
            Print(bay, result, call);
        outputFile?.Write(ResultFile.Write(outputFile.Path, bay, result));
        reportFile?.Write(HtmlReport.Write(bay, result, history));
        return ExitCode.Of(result.Status);
    }

    private static SolveResult Solve(SearchRequest request, Call call)
    {
        using var progress = call.IsQuiet ? null : new ProgressView(call.Terminal);
        var options = request.Options;
        if (progress is not null)
            options = options with { OnProgress = options.OnProgress + progress.Update };
        return Solver.Solve(request with { Options = options }, call.Cancellation);
    }

    private static void Print(Bay bay, SolveResult result, Call call)
    {
        if (call.WantsJson)
            call.Terminal.Output.Write(ResultDocument.Write(bay, result));
        else
            ResultView.Write(call.Terminal, bay, result);
    }
}
