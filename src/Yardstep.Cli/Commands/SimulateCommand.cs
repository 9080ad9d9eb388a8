using System.CommandLine;
using Yardstep.Cli.Batching;
using Yardstep.Cli.Frame;
using Yardstep.Cli.Options;
using Yardstep.Cli.Views;
using Yardstep.Dispatching;
using Yardstep.Formats;
using Yardstep.Formats.Report;
using Yardstep.Json;

namespace Yardstep.Cli.Commands;

internal sealed class SimulateCommand : YardstepCommand
{
    private readonly Option<int?> shifts;
    private readonly WhatIfOption whatIf;
    private readonly Option<double?> stray, noShow;
    private readonly Option<bool> replay;
    private readonly Option<string?> output;
    private readonly ReportOption report;
    private readonly MoveLimitOptions limits;
    private readonly InputOptions input;

    public SimulateCommand()
        : base(
            "simulate",
            "Play random shifts under 'next', under the lowest-stack rule and in hindsight. Ctrl-C gives those played so far.",
            "simulate instances/ladder/booked/bay-6x5-calm-01.json --shifts 4 --seed 7",
            "simulate instances/tables/booked.csv --stacks 6 --tiers 5 --shifts 4 --what-if appointments=30 --what-if notice=10",
            "simulate instances/tables/booked-day.csv --stacks 6 --tiers 5 --replay --report day.html")
    {
        shifts = Takes(Parsed.Integer(
            "--shifts", "N", $"How many to play [default: {SimulationOptions.UsualShifts}, or 1 if every time is known]",
            1, SimulationOptions.MostShifts));
        whatIf = new(this);
        stray = Takes(Parsed.Fraction("--stray", "The share of the appointments that are missed, by up to their length, early or late"));
        noShow = Takes(Parsed.Fraction("--no-show", "The share of the booked trucks that never come"));
        replay = Takes(new Option<bool>("--replay")
        {
            Description = "Play the table's true times, each hidden from the crane until it is announced",
        });
        TakesJson();
        output = Takes(Parsed.Output("Also write the figures to this file, as JSON"));
        report = new(this, "Also write a web page that plots the comparison and plays one shift");
        TakesQuiet();
        limits = new(this, SimulationOptions.UsualNodes);
        input = new(this);
    }

    public override int Run(Call call)
    {
        var bay = input.Load(call);
        var (booked, options) = Read(call, bay);
        foreach (string warning in ClosedWindows.Warnings(booked))
            bay = call.Warn(bay, bay.WithLabelsAndTimes(warning));
        var answer = new Answer(call, bay, call.Get(output), report, input.PathsIn(call));

        Simulation simulation;
        using (var progress = new BatchProgress(call, options.Shifts, "shift"))
            simulation = Simulation.Run(booked, options with { OnShift = progress.Advance }, call.Cancellation);
        answer.Give(
            options.Moves.ToLimits(),
            () => SimulationView.Write(call.Terminal, bay, simulation),
            writer => DispatchingJson.WriteMembers(writer, simulation),
            () => SimulationData.Page(bay, simulation));
        return simulation.Dispatched.Finished > 0 ? ExitCode.Success : ExitCode.Unknown;
    }

    private (Instance Booked, SimulationOptions Options) Read(Call call, Bay bay)
    {
        bool hasTrueTimes = bay.AsBooked != bay.Instance, replays = call.Get(replay);
        if (replays && !hasTrueTimes)
            throw UsageException.In(bay.Name, "--replay needs a table with appointments and a column of true times, such as true_time");
        if (hasTrueTimes && !replays)
            call.Note("the crane knows the table's true times from the start; --replay hides each until its truck is announced");

        var booked = replays ? bay.AsBooked : bay.Instance;
        if (!booked.HasAppointments)
            call.Terminal.Warn("nothing has an appointment, so every shift is the same; see --appointment-length");
        return (booked, new()
        {
            Shifts = call.Get(shifts) ?? (bay.Instance.HasAppointments ? SimulationOptions.UsualShifts : 1),
            Moves = limits.Read(call),
            Stray = call.Get(stray) ?? 0,
            NoShow = call.Get(noShow) ?? 0,
            Replay = replays ? bay.Instance : null,
            WhatIfs = whatIf.Read(call, bay, booked, input.ReadOptionsIn(call)),
        });
    }
}
