using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Planning;

namespace Yardstep.Cli.Commands;

internal sealed class SuggestCommand : YardstepCommand
{
    private readonly Option<string> container;
    private readonly StepOption from, to;
    private readonly Option<string?> output;
    private readonly LimitOptions limits;
    private readonly InputOptions input;

    public SuggestCommand()
        : base(
            "suggest",
            "Price each pickup time in a range for one container, best first.",
            "suggest instances/examples/paper.json --container c7 --from 1 --to 12")
    {
        container = Takes(
            new Option<string>("--container") { HelpName = "ID", Description = "The container to pick up", Required = true });
        from = new(this, "--from", "The first pickup time to try [default: now]");
        to = new(this, "--to", "The last pickup time to try [default: about when the booked work ends]");
        TakesJson();
        output = Takes(Parsed.Output("Also write the options and their plans to this file, as JSON"));
        TakesQuiet();
        limits = new(this);
        input = new(this);
    }

    public override int Run(Call call)
    {
        var bay = input.Load(call);
        var wanted = Find(bay, call.Get(container)!);
        var (first, last) = Range(call, bay);

        // Its own window moves along with its truck.
        var asked = bay.Instance.Containers.Select(each => each == wanted ? each with { MaxRetrievalDelay = null } : each);
        bay = InputOptions.WarnOfClosedWindows(call, bay, bay.Instance.With(containers: asked));
        var answer = new Answer(call, bay, call.Get(output), reportOption: null, input.PathIn(call));
        if (wanted.Departure is { } booked)
            call.Note(bay.WithLabelsAndTimes($"{SafeText.Quote(wanted.Id)} has a truck at step {booked}, which is moved"));

        var options = limits.Read(call);
        var suggestion = ProgressView.Around(
            call, options, watched => Planner.Suggest(bay.Instance, wanted.Id, first, last, watched, call.Cancellation));

        answer.Give(
            options,
            () => SuggestionView.Write(call.Terminal, bay, suggestion),
            writer => PlanningJson.WriteMembers(writer, suggestion, bay.Clock is { } clock ? clock.Format : null));
        return Answer.ExitCodeOf(suggestion.Options.Select(option => option.Result));
    }

    private static Container Find(Bay bay, string id)
    {
        var containers = bay.Instance.Containers;
        if (containers.FirstOrDefault(known => known.Id == id) is { } found)
            return found;
        var like = containers.FirstOrDefault(known => Bare(known.Id).Equals(Bare(id), StringComparison.OrdinalIgnoreCase));
        throw new UsageException(
            $"--container: {bay.Name} has no container {SafeText.Quote(id)}"
            + (like is null ? "" : $"; did you mean {SafeText.Quote(like.Id)}?"));

        static string Bare(string id) => string.Concat(id.Where(char.IsLetterOrDigit));
    }

    private (int First, int Last) Range(Call call, Bay bay)
    {
        int now = Math.Min(bay.Instance.Now, Limits.Steps), asked = from.FirstStepFrom(call, bay, input.DateOrderIn(call)) ?? now;
        int first = Math.Max(asked, now);
        int last = to.FirstStepFrom(call, bay, input.DateOrderIn(call)) ?? UsualLast(bay.Instance, first);
        if (last < first)
        {
            string limit = from.IsGiven(call) && asked >= now ? "--from" : "now";
            throw new UsageException(bay.WithLabelsAndTimes($"--to is step {last}, which lies before {limit}, step {first}"));
        }

        if (asked < now)
            call.Note(bay.WithLabelsAndTimes($"no truck can be booked for the past, so the first time to try is step {now}"));
        if (last - first >= Planner.MostCandidates)
            throw new UsageException(
                $"--from and --to span {last - first + 1:N0} steps, past the limit of {Planner.MostCandidates:N0}");
        return (first, last);
    }

    /// <summary>About when the crane has done all that is booked: a move for each, and one for each container in the way.</summary>
    private static int UsualLast(Instance instance, int first)
    {
        int free = instance.Containers.SelectMany(each => new[] { each.Departure, each.Arrival }).OfType<int>().Order()
            .Aggregate(instance.Now, (next, due) => Math.Max(next, due) + 1);
        var leaving = instance.Containers.Where(each => each.Departure is not null).Select(each => each.Id).ToHashSet();
        int inTheWay = instance.Stacks.Sum(stack => stack.SkipWhile(id => !leaving.Contains(id)).Skip(1).Count());
        return Math.Clamp(free + inTheWay, first, Math.Min(first + Planner.MostCandidates - 1, Limits.Steps));
    }
}
