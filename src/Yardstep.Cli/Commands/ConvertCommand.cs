using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class ConvertCommand : YardstepCommand
{
    private readonly Option<string?> output;
    private readonly InputOptions input;

    public ConvertCommand()
        : base(
            "convert",
            "Write a table, a benchmark file or any other input as an instance in JSON.",
            "convert instances/tables/morning.csv --stacks 6 --tiers 5 --start 09:00",
            "convert instances/tables/two-bays.csv --bay A14 --output bay.json")
    {
        output = Takes(Parsed.Output("Write to this file in place of standard output"));
        TakesQuiet();
        input = new(this);
    }

    public override int Run(Call call)
    {
        var file = OutputFile.Prepare(call.Get(output), call.Terminal, input.PathIn(call))?.Holding(FileKind.Json)
            ?? OutputFile.StandardOutput(call.Terminal);
        var bay = input.Load(call);
        if (bay.HasOwnLabels)
            call.Note($"JSON has no stack labels; its stacks are {string.Join(", ", bay.StackLabels)}, in that order.");
        file.Write(InstanceJson.Write(bay.Instance));
        return ExitCode.Success;
    }
}
