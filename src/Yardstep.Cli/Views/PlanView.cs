using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Views;

/// <summary>Lists a plan's moves and totals, in clock times and minutes where the bay has a clock.</summary>
internal static class PlanView
{
    private enum Detail
    {
        Full,
        ShortSlots,
        Least,
    }

    /// <param name="terminal">Where to write.</param>
    /// <param name="bay">The bay that the moves are made in.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="through">In a replan, the last step whose move is already made.</param>
    public static void WriteMoves(Terminal terminal, Bay bay, Plan plan, int? through = null)
    {
        if (bay.Instance.IsBlock)
        {
            BlockMovesView.Write(terminal, bay, plan.Moves, through);
            return;
        }

        var table = Moves(terminal.Ink, bay, plan, through, Detail.Full);
        string key = "From and To are stack/tier.";
        if (table.Width > terminal.Width)
        {
            table = Moves(terminal.Ink, bay, plan, through, Detail.ShortSlots);
            if (table.Width > terminal.Width)
            {
                table = Moves(terminal.Ink, bay, plan, through, Detail.Least);
                key += " A note counts the container's relocations (r), and the trucks that overtake its own (+) or that it overtakes (-).";
            }

            foreach (string line in TextWidth.Wrap(key, terminal.Width))
                terminal.Output.WriteLine(terminal.Ink.Dim(line));
        }

        table.Write(terminal);
    }

    public static void WriteTotals(Terminal terminal, Bay bay, Plan plan)
    {
        var weights = bay.Instance.Weights;
        var table = new TextTable("", ">", "", "");
        table.Add("Relocations", Words.Number(plan.Relocations), Price(weights.Relocation));
        AddDelay($"Retrieval delay in {Times.Unit(bay)}", plan.RetrievalDelay, weights.RetrievalDelay, MoveKind.Retrieve);
        AddDelay($"Stacking delay in {Times.Unit(bay)}", plan.StackingDelay, weights.StackingDelay, MoveKind.Stack);
        if (bay.Instance.IsBlock)
        {
            string? inWords =
                plan.CraneTime * bay.SecondsPerStep is >= 60 and { } seconds ? $"({Times.InWords(Math.Round(seconds))})" : null;
            table.Add($"Crane time in {Times.Unit(bay)}", Times.Total(plan.CraneTime, bay), PriceOfTime(weights.CraneTime), inWords);
        }

        decimal added = plan.Objective - plan.Relocations * weights.Relocation - plan.CraneTime * weights.CraneTime
            - plan.RetrievalDelay * weights.RetrievalDelay - plan.StackingDelay * weights.StackingDelay;
        if (added != 0)
            table.Add("Containers' delay weights", (added > 0 ? "+" : "") + Words.Number(added));
        table.AddPainted(terminal.Ink.Bold, "Objective", Words.Number(plan.Objective));
        table.Write(terminal);

        string? Price(decimal weight) => weights == new Weights() && !bay.Instance.IsBlock ? null : $"× {Words.Number(weight)}";

        string? PriceOfTime(decimal perStep) => Price(perStep / (bay.SecondsPerStep ?? 1));

        void AddDelay(string name, long total, decimal weight, MoveKind kind)
        {
            decimal[] waits = [.. plan.Moves.Where(move => move.Kind == kind).Select(move => bay.WaitOf(move) ?? 0)];
            if (waits.Length == 0 || !WaitsMatter(bay))
                return;
            string? longest = bay.SecondsPerStep is null ? Wait(bay, waits.Max()) : Times.Wait(waits.Max(), bay);
            string spread = $"(mean wait {Times.Wait(waits.Average(), bay)}, longest {longest})";
            table.Add(name, Times.Total(total, bay), PriceOfTime(weight), waits.Max() > 0 ? spread : null);
        }
    }

    /// <summary>False for a benchmark's block, whose departures are only an order.</summary>
    public static bool WaitsMatter(Bay bay) =>
        bay is not { SecondsPerStep: not null, IsFromTable: false, Instance.Weights: { RetrievalDelay: 0, StackingDelay: 0 } };

    public static Func<string, string>? PaintOf(Move move, bool isDone, Ink ink) =>
        isDone ? ink.Dim : move.Kind switch { MoveKind.Relocate => ink.Yellow, MoveKind.Stack => ink.Cyan, _ => null };

    private static TextTable Moves(Ink ink, Bay bay, Plan plan, int? through, Detail detail)
    {
        var table = new TextTable(
            ">Step", "Time", "Move", "Container", "From", "To", ">Due", ">Wait", ">Relocated", "Out of order", "Note", "");
        var service = plan.Service.ToDictionary(container => container.Container);
        foreach (var move in plan.Moves)
        {
            var served = move.Kind == MoveKind.Retrieve ? service[move.Container] : null;
            bool isDone = move.Step <= through;
            table.AddPainted(
                PaintOf(move, isDone, ink),
                Words.Number(move.Step),
                bay.Clock?.Format(move.Step),
                JsonNames.Of(move.Kind),
                move.Container,
                move.From is { } from ? Describe(from) : detail == Detail.Least ? "in" : "incoming",
                move.To is { } to ? Describe(to) : "truck",
                bay.DueText(move),
                bay.WaitOf(move) is { } wait ? Wait(bay, wait) : null,
                detail < Detail.Least && served?.Relocations > 0 ? Words.Count(served.Relocations, "time") : null,
                detail < Detail.Least ? OutOfOrder(served?.OutOfOrder) : null,
                detail == Detail.Least && served is not null ? $"{served.Relocations:0r;;#} {served.OutOfOrder:+0;-0;#}".Trim() : null,
                isDone ? "done" : null);
        }

        return table;

        string Describe(Slot slot) =>
            detail == Detail.Full ? $"stack {bay.LabelOf(slot.Stack)} tier {slot.Tier}" : $"{bay.LabelOf(slot.Stack)}/{slot.Tier}";
    }

    private static string Wait(Bay bay, decimal wait) => Words.Number(wait) + (bay.Clock is null ? "" : " min");

    private static string? OutOfOrder(int? places) => places switch
    {
        > 0 => $"overtaken by {places}",
        < 0 => $"ahead of {-places}",
        _ => null,
    };
}
