using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Planning;

namespace Yardstep.Cli.Options;

/// <summary>The options that make a solve start from an earlier plan.</summary>
internal sealed class ReplanOptions(YardstepCommand command)
{
    private readonly Option<string?> done = command.Takes(
        new Option<string?>("--done") { HelpName = "PLAN", Description = "Replan: keep this result's moves up to --through" });

    private readonly StepOption through = new(command, "--through", "The last step that lies in the past, or the time now");

    private readonly Option<string?> hint = command.Takes(
        new Option<string?>("--hint") { HelpName = "PLAN", Description = "Start the search from this result's moves, re-timed" });

    /// <summary>The files that these options name, or nulls.</summary>
    public string?[] PathsIn(Call call) => [call.Get(done), call.Get(hint)];

    /// <summary>Reads the plans and then the bay, which must be read on the clock of the moves already made.</summary>
    public (Bay Bay, Func<SolveOptions, SolveResult> Solve) Load(Call call, InputOptions input)
    {
        string? donePath = call.Get(done), hintPath = call.Get(hint);
        if (donePath is null == through.IsGiven(call))
            throw new UsageException("--done and --through go together: the plan, and the last step of it that is already made");
        EarlierPlan.CheckOneIsPiped(input.PathIn(call), donePath, hintPath);

        var earlier = donePath is null ? null : EarlierPlan.Read(donePath, call.Terminal);
        var hinted = hintPath is null ? null : EarlierPlan.Read(hintPath, call.Terminal);
        var bay = input.Load(call, earlier?.Clock);
        int? lastStep = through.LastStepBy(call, bay, input.DateOrderIn(call));

        // Said before the search, so that the user need not wait for a plan under the wrong rules.
        if (earlier?.WarningOfOtherRules(bay) is { } otherRules)
            Warn(otherRules);
        if (earlier is { IsPremarshalling: true })
            Warn("the earlier plan is a pre-marshalling. Its moves count as made from step 1 on, while any truck that has come waits");
        if (hinted is { IsPremarshalling: true })
        {
            Warn("the hint is a pre-marshalling, which serves no truck, and is ignored");
            hinted = null;
        }

        return (bay, Solve);

        void Warn(string warning)
        {
            call.Terminal.Warn(warning);
            bay = bay.With(bay.Remarks with { Warnings = [.. bay.Remarks.Warnings, warning] });
        }

        SolveResult Solve(SolveOptions options)
        {
            options = options with { Hint = hinted?.MovesIn(bay, neededThrough: int.MinValue) };
            try
            {
                return earlier is null
                    ? Solver.Solve(bay.Instance, options, call.Cancellation)
                    : Planner.Replan(bay.Instance, earlier.MovesIn(bay, lastStep!.Value), lastStep.Value, options, call.Cancellation);
            }
            catch (ImpossibleMoveException impossible)
            {
                throw UsageException.In(
                    earlier!.File,
                    $"{bay.WithLabelsAndTimes(impossible.Message)}, so this move cannot have been made. "
                    + "The bay's file must show the bay as it stood before the first move");
            }
        }
    }
}
