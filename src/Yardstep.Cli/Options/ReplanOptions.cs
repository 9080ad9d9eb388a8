using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Planning;

namespace Yardstep.Cli.Options;

/// <summary>The options that make a solve start from an earlier plan.</summary>
internal sealed class ReplanOptions(YardstepCommand command)
{
    private readonly DoneOptions done = new(command, "Replan: keep the moves of this result or work list up to --through");

    private readonly Option<string?> hint =
        command.Takes(Parsed.PlanToRead("--hint", "Start the search from this result's moves, re-timed"));

    /// <summary>The files that these options name, or nulls.</summary>
    public string?[] PathsIn(Call call) => [done.PathIn(call), call.Get(hint)];

    public (Bay Bay, Func<SolveOptions, SolveResult> Solve) Load(Call call, InputOptions input)
    {
        EarlierPlan.CheckOneIsPiped([input.PathIn(call), .. PathsIn(call)]);
        var hinted = input.ReadPlan(call, call.Get(hint));
        var (bay, past) = done.Load(call, input);
        if (hinted is { IsPremarshalling: true })
        {
            bay = call.Warn(bay, "the hint is a pre-marshalling, which serves no truck, and is ignored");
            hinted = null;
        }

        var moves = hinted?.HintFor(bay.AtMiddles(), isSnapshot: past is null && (bay.Instance.Now > 1 || input.OverridesNow(call)));
        return (bay, options => past is null
            ? Solver.Solve(bay.Instance, options with { Hint = moves }, call.Cancellation)
            : Planner.Replan(bay.Instance, past.Moves, past.Through, options with { Hint = moves }, call.Cancellation));
    }
}
