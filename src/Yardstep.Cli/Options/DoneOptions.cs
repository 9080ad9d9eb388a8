using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Planning;

namespace Yardstep.Cli.Options;

/// <summary>The options that name the moves already made.</summary>
internal sealed class DoneOptions(YardstepCommand command, string description)
{
    private readonly Option<string?> done = command.Takes(Parsed.PlanToRead("--done", description));

    private readonly StepOption through = new(command, "--through", "The last step that lies in the past, or the time now");

    public string? PathIn(Call call) => call.Get(done);

    /// <summary>Reads the plan and then the bay, which must be read on the clock of the moves already made.</summary>
    public (Bay Bay, Past? Past) Load(Call call, InputOptions input)
    {
        if (PathIn(call) is null == through.IsGiven(call))
            throw new UsageException("--done and --through go together: the plan, and the last step of it that is already made");
        EarlierPlan.CheckOneIsPiped(input.PathIn(call), PathIn(call));
        if (input.ReadPlan(call, PathIn(call)) is not { } earlier)
            return (input.Load(call), null);

        var bay = input.Load(call, earlier);
        int lastStep = through.LastStepBy(call, bay, input.DateOrderIn(call))!.Value;

        // Said before the search, so that the user need not wait for a plan under the wrong rules.
        if (earlier.WarningOfOtherRules(bay) is { } otherRules)
            bay = call.Warn(bay, otherRules);
        if (earlier.IsPremarshalling)
        {
            bay = call.Warn(bay, "the earlier plan is a pre-marshalling. "
                + $"Its moves count as made from step {bay.Instance.Now} on, while any truck that has come waits");
        }

        var moves = earlier.MovesIn(bay, lastStep);
        try
        {
            return (bay, new(moves, lastStep, new(bay.Instance, moves, lastStep)));
        }
        catch (ImpossibleMoveException impossible)
        {
            throw UsageException.In(
                earlier.PlaceOf(impossible.BrokenRule),
                $"{bay.WithLabelsAndTimes(impossible.Message)}, so this move cannot have been made. "
                + $"The {bay.Whole}'s file must show the {bay.Whole} as it stood before the first move");
        }
    }

    /// <param name="Moves">The whole of the earlier plan.</param>
    /// <param name="Through">The last step whose move is made.</param>
    /// <param name="Replayed">The bay after those moves.</param>
    internal sealed record Past(IReadOnlyList<Move> Moves, int Through, Replanning Replayed);
}
