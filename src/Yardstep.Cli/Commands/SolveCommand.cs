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

    public SolveCommand()
        : base(
            "solve",
            "Find the best plan for a bay. Ctrl-C stops the search and gives the best so far.",
            "solve instances/examples/paper.json",
            "solve instances/examples/paper.json --flexibility 0 --weights 2,1,1",
            "solve instances/examples/shift.json --time-limit 5 --output plan.json")
    {
        TakesJson();
        output = Takes(Parsed.Output("Also write the result to this file, as JSON"));
        TakesQuiet();
        limits = new(this);
        input = new(this);
    }

    public override int Run(Call call)
    {
        var bay = input.Load(call);
        var outputFile = OutputFile.Prepare(call.Get(output), call.Terminal, input.PathIn(call));

        var result = Solve(new SearchRequest(bay.Instance, limits.Read(call)), call);

        // Printing comes first, so that a file that fails to be written does not lose the plan.
        if (outputFile is not { IsStandardOutput: true })
            Print(bay, result, call);
        outputFile?.Write(ResultDocument.Write(bay, result));
        return ExitCode.Of(result.Status);
    }

    private static SolveResult Solve(SearchRequest request, Call call)
    {
        using var progress = call.IsQuiet ? null : new ProgressView(call.Terminal);
        var options = request.Options with { OnProgress = progress is null ? null : progress.Update };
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
