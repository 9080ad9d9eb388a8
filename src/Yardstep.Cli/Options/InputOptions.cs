using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Reading;

namespace Yardstep.Cli.Options;

/// <summary>The FILE argument of a command that reads one bay, and the options that say how to read it.</summary>
internal sealed class InputOptions(YardstepCommand command, bool needsFile = true)
{
    private readonly Argument<string> file = command.Takes(new Argument<string>("FILE")
    {
        Description = "The bay or block: JSON, a table (CSV, TSV, xlsx) or a benchmark file, or - for standard input",
        Arity = needsFile ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
    });

    private readonly ReadingOptions reading = new(command);

    public RuleOptions Rules => reading.Rules;

    /// <summary>The path as the user gave it.</summary>
    public string PathIn(Call call) => call.Get(file);

    public bool HasFile(Call call) => call.Has(file);

    /// <summary>For a command that reads its input itself.</summary>
    public ReadOptions ReadOptionsIn(Call call) => reading.Read(call);

    /// <summary>The files that are read for the bay, or nulls. No output may replace one.</summary>
    public string?[] PathsIn(Call call) => [PathIn(call), reading.CranePathIn(call)];

    /// <summary>How the user's dates are to be read, in other options as in the file.</summary>
    public DateOrder? DateOrderIn(Call call) => reading.Read(call).DateOrder;

    public bool OverridesFlexibility(Call call) => reading.Read(call).Flexibility is not null;

    public bool OverridesNow(Call call) => reading.Read(call).Now is not null;

    /// <summary>Null if no path is given.</summary>
    public EarlierPlan? ReadPlan(Call call, string? path) =>
        path is null ? null : EarlierPlan.Read(path, call.Terminal, reading.Read(call));

    /// <summary>For work that does not itself say, before it begins, that it takes the middles and drops the closed windows.</summary>
    public static Bay WarnOfAssumptions(Call call, Bay bay, Instance instance) =>
        Middles.Warnings(instance).Concat(ClosedWindows.Warnings(instance)).Select(bay.WithLabelsAndTimes).Aggregate(bay, call.Warn);

    /// <summary>The bay with its appointments. <see cref="Bay.AtMiddles"/> gives the times that a plan for it is shown with.</summary>
    /// <param name="call">The run of the command.</param>
    /// <param name="earlier">An earlier plan, whose steps must keep their times.</param>
    public Bay Load(Call call, EarlierPlan? earlier = null)
    {
        var (asked, clock) = (reading.Read(call), earlier?.Clock);
        var options = asked.On(clock) with { RecordedNow = earlier?.Now };

        // Under --now, the plan's clock may have gone back from the same start.
        long? back = asked.Start is null ? 0 : clock?.MovesUntil(asked.Start);
        bool hasSameStart = back == 0 || back < (earlier?.Now ?? (asked.Now is null ? 0 : Limits.Now));
        if (hasSameStart && asked.Now is not null && NowOption.Parse(asked.Now)?.Step is { } step)
            options = options with { Now = $"{step + back}" };

        List<string> ignored = [];
        if (clock is not null && asked.Crane is null && (asked.MinutesPerMove ?? clock.MinutesPerMove) != clock.MinutesPerMove)
            ignored.Add($"--minutes-per-move is ignored: the plan was made with {clock.MinutesPerMove}");
        if (clock is not null && !hasSameStart)
            ignored.Add($"--start is ignored: the plan starts at {clock.StartText}");
        ignored.ForEach(call.Terminal.Warn);

        string path = PathIn(call);
        using var piped = call.Terminal.OpenUnlessFile(path);
        var bay = piped is null ? BayReader.Read(path, options) : BayReader.Read(piped, InputFile.NameOf(path), options);
        earlier?.CheckStepsAreAsLongAs(bay);
        if (asked.Now is null && earlier?.Now is { } now && bay.Instance.Now == now)
            call.Note(bay.WithLabelsAndTimes($"the plan was made for the {bay.Whole} as it stands before step {now}, so that is now"));
        return bay.With(bay.Remarks with { Warnings = [.. ignored, .. bay.Remarks.Warnings] });
    }
}
