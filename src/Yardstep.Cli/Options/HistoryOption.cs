using System.CommandLine;
using Yardstep.Cli.Frame;

namespace Yardstep.Cli.Options;

/// <summary>The option that adds a search's history to its result.</summary>
internal sealed class HistoryOption(YardstepCommand command)
{
    private readonly Option<bool> history = command.Takes(
        new Option<bool>("--history") { Description = "List in the result's JSON each better objective and bound, with its time" });

    public SolveOptions AddTo(SolveOptions options, Call call, bool writesJson)
    {
        if (call.Get(history) && !writesJson)
            call.Terminal.Warn("--history has no effect: it is only in JSON, which --json or --output gives");
        return options with { KeepHistory = call.Get(history) };
    }
}
