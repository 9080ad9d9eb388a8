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

    /// <summary>The path as the user gave it.</summary>
    public string PathIn(Call call) => call.Get(file);

    /// <summary>How the user's dates are to be read, in other options as in the file.</summary>
    public DateOrder? DateOrderIn(Call call) => reading.Read(call).DateOrder;

    /// <param name="call">The run of the command.</param>
    /// <param name="clock">The clock of an earlier plan, whose steps must keep their times.</param>
    public Bay Load(Call call, Clock? clock = null)
    {
        var asked = reading.Read(call);
        var options = asked.On(clock);
        if (clock is not null && (asked.MinutesPerMove ?? clock.MinutesPerMove) != clock.MinutesPerMove)
            call.Terminal.Warn($"--minutes-per-move is ignored: the plan was made with {clock.MinutesPerMove}");
        if (clock is not null && asked.Start is not null && !clock.StartsAt(asked.Start))
            call.Terminal.Warn($"--start is ignored: the plan starts at {clock.StartText}");

        string path = PathIn(call);
        if (path != Terminal.StandardStream)
            return BayReader.Read(path, options);
        using var stream = call.Terminal.OpenInput();
        return BayReader.Read(stream, InputFile.NameOf(path), options);
    }
}
