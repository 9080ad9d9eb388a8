using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Views;

/// <summary>Lists a plan's moves and totals, in clock times and minutes where the bay has a clock.</summary>
internal static class PlanView
{
    public static void WriteMoves(Terminal terminal, Bay bay, Plan plan)
    {
        var table = Moves(terminal.Ink, bay, plan, slot => $"stack {bay.LabelOf(slot.Stack)} tier {slot.Tier}");
        if (table.Width > terminal.Width)
        {
            table = Moves(terminal.Ink, bay, plan, slot => $"{bay.LabelOf(slot.Stack)}/{slot.Tier}");
            terminal.Output.WriteLine(terminal.Ink.Dim("From and To are stack/tier."));
        }

        table.Write(terminal);
    }

    public static void WriteTotals(Terminal terminal, Bay bay, Plan plan)
    {
        var weights = bay.Instance.Weights;
        var table = new TextTable("", ">", "", "");
        table.Add("Relocations", Words.Number(plan.Relocations), Price(weights.Relocation));
        AddDelay("Retrieval delay in steps", plan.RetrievalDelay, weights.RetrievalDelay, MoveKind.Retrieve);
        AddDelay("Stacking delay in steps", plan.StackingDelay, weights.StackingDelay, MoveKind.Stack);
        table.AddPainted(terminal.Ink.Bold, "Objective", Words.Number(plan.Objective));
        table.Write(terminal);

        string? Price(decimal weight) => weights == new Weights() ? null : $"× {Words.Number(weight)}";

        void AddDelay(string name, long total, decimal weight, MoveKind kind)
        {
            decimal[] waits = [.. plan.Moves.Where(move => move.Kind == kind).Select(move => bay.WaitOf(move) ?? 0)];
            if (waits.Length == 0)
                return;
            string spread = $"(mean wait {Wait(bay, Math.Round(waits.Average(), 1))}, longest {Wait(bay, waits.Max())})";
            table.Add(name, Words.Number(total), Price(weight), waits.Max() > 0 ? spread : null);
        }
    }

    private static TextTable Moves(Ink ink, Bay bay, Plan plan, Func<Slot, string> describe)
    {
        var table = new TextTable(
            ">Step", "Time", "Move", "Container", "From", "To", ">Due", ">Wait", ">Relocated", "Out of order");
        var service = plan.Service.ToDictionary(container => container.Container);
        foreach (var move in plan.Moves)
        {
            var served = move.Kind == MoveKind.Retrieve ? service[move.Container] : null;
            table.AddPainted(
                move.Kind switch { MoveKind.Relocate => ink.Yellow, MoveKind.Stack => ink.Cyan, _ => null },
                Words.Number(move.Step),
                bay.Clock?.Format(move.Step),
                JsonNames.Of(move.Kind),
                move.Container,
                move.From is { } from ? describe(from) : "incoming",
                move.To is { } to ? describe(to) : "truck",
                bay.DueText(move),
                bay.WaitOf(move) is { } wait ? Wait(bay, wait) : null,
                served?.Relocations > 0 ? Words.Count(served.Relocations, "time") : null,
                OutOfOrder(served?.OutOfOrder));
        }

        return table;
    }

    private static string Wait(Bay bay, decimal wait) => Words.Number(wait) + (bay.Clock is null ? "" : " min");

    private static string? OutOfOrder(int? places) => places switch
    {
        > 0 => $"overtaken by {places}",
        < 0 => $"ahead of {-places}",
        _ => null,
    };
}
