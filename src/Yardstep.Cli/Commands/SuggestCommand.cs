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
    private readonly PickupOptions pickups;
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
        pickups = new(this);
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
        var steps = pickups.Steps(call, bay.AtMiddles(), input.DateOrderIn(call));

        // Its own window moves along with its truck.
        var asked = bay.Instance.Containers.Select(each => each == wanted ? each with { MaxRetrievalDelay = null } : each);
        bay = InputOptions.WarnOfAssumptions(call, bay, bay.Instance.With(containers: asked));
        var answer = new Answer(call, bay, call.Get(output), reportOption: null, input.PathsIn(call));
        if (wanted.Departure is { } booked)
        {
            string when = wanted.LatestDeparture is { } last ? $"from step {booked} to step {last}" : $"at step {booked}";
            call.Note(bay.WithLabelsAndTimes($"{SafeText.Quote(wanted.Id)} has a truck {when}, which is moved"));
        }

        var options = limits.Read(call);
        var suggestion = ProgressView.Around(
            call, options, watched => Planner.SuggestAmong(bay.Instance, wanted.Id, steps, watched, call.Cancellation));

        answer.Give(
            options,
            () => SuggestionView.Write(call.Terminal, bay.AtMiddles(), suggestion, pickups.StepsApart(call, bay) == 1),
            writer => PlanningJson.WriteMembers(writer, suggestion, bay.Clock is { } clock ? clock.Format : null));
        return ExitCode.Of(suggestion.Options.Select(option => option.Result));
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
}
