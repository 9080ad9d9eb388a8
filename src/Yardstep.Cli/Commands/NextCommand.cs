using System.CommandLine;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Dispatching;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class NextCommand : YardstepCommand
{
    private readonly Option<bool> lines;
    private readonly MoveLimitOptions limits;
    private readonly InputOptions input;

    public NextCommand()
        : base(
            "next",
            "Give the crane's next move when trucks have only appointments.",
            "next instances/tables/booked.csv --stacks 6 --tiers 5 --now 09:04 --notice 5",
            "next instances/ladder/booked/bay-6x5-calm-01.json --json --node-limit 5000")
    {
        lines = Takes(new Option<bool>("--lines")
        {
            Description = "In place of FILE, read one JSON snapshot a line from standard input, and answer each on one line",
        });
        TakesJson();
        TakesQuiet();
        limits = new(this);
        input = new(this, needsFile: false);
    }

    public override int Run(Call call)
    {
        if (call.Get(lines))
        {
            return input.HasFile(call) && input.PathIn(call) != Terminal.StandardStream
                ? throw new UsageException("--lines reads standard input, and takes no FILE")
                : new SnapshotLines(call.Terminal, input.ReadOptionsIn(call), limits.Read(call)).AnswerAll();
        }

        var bay = input.HasFile(call) ? input.Load(call) : throw new UsageException("FILE is missing; give a snapshot, or --lines");
        var advice = Dispatcher.Next(bay.Instance, limits.Read(call), call.Cancellation);
        foreach (string warning in advice.Warnings)
            call.Terminal.Warn(bay.WithLabelsAndTimes(warning));
        if (call.WantsJson)
            call.Terminal.Output.Write(JsonText.Document(writer => ResultDocument.WriteMembers(writer, bay, advice, [])));
        else
            AdviceView.Write(call.Terminal, bay, advice);
        return ExitCode.Success;
    }
}
