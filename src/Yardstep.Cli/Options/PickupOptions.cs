using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Formats.Tables;
using Yardstep.Planning;

namespace Yardstep.Cli.Options;

/// <summary>The options that say which pickup times to try.</summary>
internal sealed class PickupOptions(YardstepCommand command)
{
    private const int UsualMinutesApart = 5;

    // Where nobody knows how long a step is. With the times of a yard crane this too is about five minutes.
    private const int UsualRetrievalsApart = 3;

    private readonly StepOption from = new(command, "--from", "The first pickup time to try [default: now]");
    private readonly StepOption to = new(command, "--to", "The last pickup time to try [default: about when the booked work ends]");

    private readonly Option<decimal?> every = command.Takes(Parsed.Value(
        "--every",
        "N",
        $"The minutes between them, or the steps if the input has only those [default: each move; with --crane, {UsualMinutesApart}]",
        "a number above 0, such as 5 or 0.5",
        text => CellText.Number(text) is > 0 and <= Limits.BlockSteps and var number ? number : (decimal?)null));

    public List<int> Steps(Call call, Bay bay, DateOrder? order)
    {
        int now = Math.Min(bay.Instance.Now, bay.Instance.MostSteps), apart = StepsApart(call, bay);
        int asked = from.FirstStepFrom(call, bay, order) ?? now, first = Math.Max(asked, now);
        int? given = to.FirstStepFrom(call, bay, order);
        if (given < first)
        {
            string limit = from.IsGiven(call) && asked >= now ? "--from" : "now";
            throw new UsageException(bay.WithLabelsAndTimes($"--to is step {given}, which lies before {limit}, step {first}"));
        }

        // Times that people would book: whole multiples on the clock, or after --from.
        long origin = from.IsGiven(call) && asked > 1 ? asked : bay.Clock is { } clock ? clock.StepAtMidnight() : 0;
        long round = first + ((origin - first) % apart + apart) % apart;
        first = round <= (given ?? bay.Instance.MostSteps) ? (int)round : first;
        int last = given ?? UsualLast(bay.Instance, first, apart), count = (last - first) / apart + 1;
        if (asked < now)
            call.Note(bay.WithLabelsAndTimes($"no truck can be booked for the past, so the first time to try is step {first}"));
        if (count > Planner.MostCandidates)
        {
            throw new UsageException(apart == 1 ? $"--from and --to span {count:N0} steps, past the limit of {Planner.MostCandidates:N0}"
                : $"--from, --to and --every give {count:N0} times, past the limit of {Planner.MostCandidates:N0}");
        }

        if (apart > 1 && call.Get(every) is null)
            call.Note($"the times to try are {Times.Duration(apart, bay)} apart; --every sets another spacing");
        return [.. Enumerable.Range(0, count).Select(index => first + index * apart)];
    }

    public int StepsApart(Call call, Bay bay)
    {
        decimal? minutesPerStep = bay.Clock?.MinutesPerMove ?? bay.SecondsPerStep / 60;
        decimal steps = call.Get(every) is { } asked ? asked / (minutesPerStep ?? 1)
            : bay.SecondsPerStep is not null ? UsualMinutesApart / minutesPerStep!.Value
            : bay.Instance.Layout.Crane is { IsInstant: false } crane ? UsualRetrievalsApart * crane.Retrieve
            : 1;
        return (int)Math.Clamp(Math.Round(steps), 1, Limits.BlockSteps);
    }

    /// <summary>About when the crane has done all that is booked: a move for each, and one for each container in the way.</summary>
    private static int UsualLast(Instance instance, int first, int apart)
    {
        var crane = instance.Layout.Crane;
        long free = instance.Containers.SelectMany(each => new[] { each.Departure, each.Arrival }).OfType<int>().Order()
            .Aggregate((long)instance.Now, (next, due) => Math.Max(next, due) + crane.Retrieve);
        var leaving = instance.Containers.Where(each => each.Departure is not null).Select(each => each.Id).ToHashSet();
        long inTheWay = instance.Stacks.Sum(stack => stack.SkipWhile(id => !leaving.Contains(id)).Skip(1).Count());
        long latest = Math.Min(first + (Planner.MostCandidates - 1L) * apart, instance.MostSteps);
        return (int)Math.Clamp(free + inTheWay * crane.Relocate, first, latest);
    }
}
