using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;

namespace Yardstep.Cli.Options;

/// <summary>The FILE argument of a command that reads one bay, and the options that say how to read it.</summary>
internal sealed class InputOptions(YardstepCommand command)
{
    private readonly Argument<string> file = command.Takes(new Argument<string>("FILE")
    {
        Description = "The bay: JSON, a table (CSV, TSV, xlsx) or a benchmark file, or - for standard input",
    });

    private readonly ReadingOptions reading = new(command);

    public RuleOptions Rules => reading.Rules;

    /// <summary>The path as the user gave it.</summary>
    public string PathIn(Call call) => call.Get(file);

    /// <summary>How the user's dates are to be read, in other options as in the file.</summary>
    public DateOrder? DateOrderIn(Call call) => reading.Read(call).DateOrder;

    public bool OverridesFlexibility(Call call) => reading.Read(call).Flexibility is not null;

    /// <param name="call">The run of the command.</param>
    /// <param name="clock">The clock of an earlier plan, whose steps must keep their times.</param>
    public Bay Load(Call call, Clock? clock = null)
    {
        var asked = reading.Read(call);
        var options = asked.On(clock);
        List<string> ignored = [];
        if (clock is not null && (asked.MinutesPerMove ?? clock.MinutesPerMove) != clock.MinutesPerMove)
            ignored.Add($"--minutes-per-move is ignored: the plan was made with {clock.MinutesPerMove}");
        if (clock is not null && asked.Start is not null && !clock.StartsAt(asked.Start))
            ignored.Add($"--start is ignored: the plan starts at {clock.StartText}");
        ignored.ForEach(call.Terminal.Warn);

        string path = PathIn(call);
        using var piped = path == Terminal.StandardStream ? call.Terminal.OpenInput() : null;
        var bay = piped is null ? BayReader.Read(path, options) : BayReader.Read(piped, InputFile.NameOf(path), options);
        return bay.With(bay.Remarks with { Warnings = [.. ignored, .. bay.Remarks.Warnings] });
    }
}
