using Yardstep.Bench.Studies;
using Yardstep.Dispatching;

namespace Yardstep.Bench.Commands;

internal sealed class AppointmentsCommand : Command
{
    private static readonly int[] Lengths = [120, 60, 30, 15];

    // Each with the minutes of a step, and the notices in minutes.
    private static readonly (string Name, string Rung, decimal Step, int[] Notices)[] Yards =
    [
        ("bay", "bay-6x5-busy", 4, [0, 8, 20]),
        ("block", "block-10-4h", 1m / 60, [0, 5, 20]),
    ];

    private readonly Option<int> shifts, nodeLimit;
    private readonly Option<string> page;

    public AppointmentsCommand()
        : base("appointments", "What the length of appointments and the gate's notice are worth, on a bay and on a block.")
    {
        shifts = this.Positive("--shifts", 40, "The shifts of the block, each on a fresh one. The bay gets five times as many.");
        nodeLimit = this.Positive("--node-limit", 600, "The nodes for each move.");
        page = this.Optional<string>("--page", "A page of the manual whose tables to refresh.");
        SetAction(parsed => ManualPage.Publish([.. Yards.Select(yard => (yard.Name, $"{Study(yard, parsed)}"))], parsed.GetValue(page)));
    }

    /// <summary>Every cell plays the same yards with the same true times, so only what the crane knows differs.</summary>
    private MarkdownTable Study((string Name, string Rung, decimal Step, int[] Notices) yard, ParseResult parsed)
    {
        var ask = Simulation.Asking(new() { NodeLimit = parsed.GetValue(nodeLimit), Threads = 1 }, default);
        var cells = Lengths.SelectMany(length => yard.Notices.Select(notice => (Length: length, Notice: notice))).ToList();
        double[][] costs = Prover.ForSeeds(parsed.GetValue(shifts) * (yard.Name == "bay" ? 5 : 1), Play, () => Console.Error.Write('.'));
        Console.Error.WriteLine();

        var table =
            new MarkdownTable(["Appointments", .. yard.Notices.Select(notice => notice == 0 ? "No notice" : $"{notice} min of notice")]);
        foreach (var row in cells.Index().GroupBy(cell => cell.Item.Length))
            table.Add([$"{row.Key} min", .. row.Select(cell => Cell(cell.Index))]);
        table.Add(["Lowest stack", Cell(cells.Count), .. yard.Notices.Skip(1).Select(_ => "the same")]);
        return table;

        double[] Play(int seed)
        {
            var shift = Shift.Draw(Ladder.GenerateBooked(yard.Rung, seed, (int)Steps(Lengths[0])), new(), seed);
            var played = cells.Select(cell => new WhatIf("", Lever.Notice, Steps(cell.Notice))
                .Apply(new WhatIf("", Lever.Appointments, Steps(cell.Length)).Apply(shift)).Play(ask, default));
            return [.. played.Append(shift.Play(new LowestStack(ask).Next, default))
                .Select(each => each!.IsFinished ? (double)each.Plan.Objective : throw new FailedRunException($"Shift {seed} got stuck."))];
        }

        decimal Steps(int minutes) => Math.Round(minutes / yard.Step, 6);

        string Cell(int index)
        {
            double mean = costs.Average(each => each[index]);
            var saving = Estimate.Decrease(costs.Select(each => (each[0], each[index])));
            string cost = mean < 1000 ? $"{mean:0.0}" : $"{mean:N0}";
            return index == 0 ? cost : $"{cost} ({-100 * saving.Value:+0;−0;0}% ± {100 * saving.StudentMargin:0})";
        }
    }
}
