using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class ConvertCommand : YardstepCommand
{
    private readonly Option<string?> output;
    private readonly DoneOptions done;
    private readonly InputOptions input;

    public ConvertCommand()
        : base(
            "convert",
            "Write a table, a benchmark file or any other input as an instance in JSON.",
            "convert instances/tables/morning.csv --stacks 6 --tiers 5 --start 09:00",
            "convert instances/tables/two-bays.csv --bay A14 --output bay.json",
            "convert instances/examples/paper.json --done instances/examples/paper.plan.json --through 3")
    {
        output = Takes(Parsed.Output("Write to this file in place of standard output"));
        done = new(this, "Write the bay as the moves of this result or work list, up to --through, have left it");
        TakesQuiet();
        input = new(this);
    }

    public override int Run(Call call)
    {
        var file = OutputFile.Prepare(call.Get(output), call.Terminal, [.. input.PathsIn(call), done.PathIn(call)])?.Holding(FileKind.Json)
            ?? OutputFile.StandardOutput(call.Terminal);
        var (bay, past) = done.Load(call, input);
        foreach (string excused in past?.Replayed.Excused ?? [])
            call.Terminal.Warn(bay.WithLabelsAndTimes(excused));
        var instance = past?.Replayed.Snapshot() ?? bay.Instance;
        if (bay.NamesBays && RowsOf(bay) is var rows && rows.Index().Any(row => row.Item != $"{row.Index + 1}"))
            call.Note($"JSON has no stack labels; the rows of each bay are {string.Join(", ", rows)}, in that order.");
        else if (bay.HasOwnLabels && !bay.NamesBays)
            call.Note($"JSON has no stack labels; its stacks are {string.Join(", ", bay.StackLabels)}, in that order.");
        if (bay.Clock is { } clock && instance.Now > 1)
        {
            call.Note($"JSON has no clock; its now is step {instance.Now}, which ends at {clock.Format(instance.Now)}, "
                + $"and a step takes {Times.Duration(1, bay)}.");
        }
        else if (bay.SecondsPerStep is not null)
        {
            call.Note($"JSON counts in steps, and a step takes {Times.Duration(1, bay)}.");
        }

        file.Write(InstanceJson.Write(instance));
        return ExitCode.Success;
    }

    private static List<string> RowsOf(Bay bay) => [.. Enumerable.Range(1, bay.StackLabels.Count).Select(bay.RowLabelOf).Distinct()];
}
