using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Formats;

namespace Yardstep.Cli.Options;

/// <summary>The options that say where the crane may put a container. They name stacks, so only the bay can check them.</summary>
internal sealed class StackingOptions(YardstepCommand command)
{
    private readonly Option<string?> heights = command.Takes(new Option<string?>("--heights")
    {
        HelpName = "LABELS=N,…",
        Description = "Lower limits for some stacks, such as A-B=3,F=0; 0 closes a stack",
    });

    private readonly Option<bool> separateSizes = command.Takes(new Option<bool>("--separate-sizes")
    {
        Description = "Put a container only on one of its own length, by a table's size or ISO type column",
    });

    private readonly Option<string?> reeferStacks = command.Takes(new Option<string?>("--reefer-stacks")
    {
        HelpName = "LABELS",
        Description = "The stacks, such as A-B or 1,2, for the containers that a table marks as reefers",
    });

    private readonly Option<string?> hazardStacks = command.Takes(new Option<string?>("--hazard-stacks")
    {
        HelpName = "LABELS",
        Description = "The stacks for the containers that a table marks as dangerous goods",
    });

    public ReadOptions Read(Call call) => new()
    {
        Heights = call.Get(heights),
        SeparateSizes = call.Get(separateSizes),
        ReeferStacks = call.Get(reeferStacks),
        HazardStacks = call.Get(hazardStacks),
    };
}
