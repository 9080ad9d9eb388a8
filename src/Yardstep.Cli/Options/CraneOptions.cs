using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Formats.Blocks;

namespace Yardstep.Cli.Options;

/// <summary>The options that make a file's bays one block, with one crane.</summary>
internal sealed class CraneOptions(YardstepCommand command)
{
    private readonly Option<string?> crane = command.Takes(new Option<string?>("--crane")
    {
        HelpName = $"{string.Join('|', CraneFile.BuiltIn)}|FILE",
        Description = "Plan the bays as one block for this crane, whose times are in seconds. Put your own in a file",
    });

    private readonly Option<string?> at = command.Takes(new Option<string?>("--crane-at")
    {
        HelpName = "BAY[/ROW]",
        Description = "Where the crane is: a bay's truck lane, or a row such as 21/C [default: over its first pick-up]",
    });

    private readonly Option<BayNumbers?> numbers = command.Takes(Parsed.Choice<BayNumbers>(
        "--bay-numbers",
        "Whether odd bays are 20 foot and even ones 40, or the bays count 1, 2, 3 [default: told from the table]",
        ["odd-even", "consecutive"]));

    // The file is read once, as it may be a pipe.
    private TimedCrane? loaded;

    /// <summary>The crane's file, if it has one.</summary>
    public string? PathIn(Call call) => CraneFile.PathIn(call.Get(crane));

    public ReadOptions AddTo(ReadOptions options, Call call)
    {
        options = options with { Crane = call.Get(crane), CraneAt = call.Get(at), BayNumbers = call.Get(numbers), TimedCrane = loaded };
        options = options.WithCraneLoaded();
        loaded = options.TimedCrane;
        return options;
    }
}
