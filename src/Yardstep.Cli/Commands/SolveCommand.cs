using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;

namespace Yardstep.Cli.Commands;

internal sealed class SolveCommand : YardstepCommand
{
    private readonly InputOptions input;
    private readonly LimitOptions limits;
    private readonly OneSolve oneSolve;
    private readonly ReplanOptions replan;
    private readonly Option<bool> widen;
    private readonly Option<ExplainEffort?> explain;

    public SolveCommand()
        : base(
            "solve",
            "Find the best plan for a bay or a block. Ctrl-C stops the search and gives the best so far.",
            "solve instances/examples/paper.json",
            "solve instances/examples/paper.json --flexibility 0 --weights 2,1,1",
            "solve instances/tables/block.csv --crane rtg --start 09:00 --time-limit 5 --output plan.csv",
            "solve instances/examples/shift.json --time-limit 5 --output plan.json")
    {
        TakesJson();
        oneSolve = new(this, ResultView.Write);
        replan = new(this);
        widen = Takes(Parsed.Widen());
        explain = Takes(Parsed.Choice<ExplainEffort>(
            "--explain", "The effort to explain a bay that has no plan [default: quick]", ["quick", "full", "none"]));
        TakesQuiet();
        limits = new(this);
        input = new(this);
    }

    public override int Run(Call call)
    {
        var (bay, solve) = replan.Load(call, input);
        var options = limits.Read(call) with { Explain = call.Get(explain) ?? ExplainEffort.Quick, WidenWindows = call.Get(widen) };
        return oneSolve.Run(call, bay, [.. input.PathsIn(call), .. replan.PathsIn(call)], options, solve);
    }
}
