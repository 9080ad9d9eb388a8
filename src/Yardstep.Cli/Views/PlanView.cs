using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;

namespace Yardstep.Cli.Views;

/// <summary>Lists a plan's moves and totals, in clock times and minutes where the bay has a clock.</summary>
internal static class PlanView
{
    public static void WriteMoves(Terminal terminal, Bay bay, Plan plan)
    {
        var table = new TextTable(">Step", "Time", "Move", "Container", "From", "To", ">Due", ">Wait", ">Relocated", "Out of order");
        var service = plan.Service.ToDictionary(container => container.Container);
        foreach (var move in plan.Moves)
        {
            var served = move.Kind == MoveKind.Retrieve ? service[move.Container] : null;
            table.AddPainted(
                move.Kind switch { MoveKind.Relocate => terminal.Ink.Yellow, MoveKind.Stack => terminal.Ink.Cyan, _ => null },
                Words.Number(move.Step),
                bay.Clock?.Format(move.Step),
                JsonNames.Of(move.Kind),
                move.Container,
                Describe(bay, move.From) ?? "incoming",
                Describe(bay, move.To) ?? "truck",
                bay.DueText(move),
                bay.WaitOf(move) is { } wait ? Words.Number(wait) + (bay.Clock is null ? "" : " min") : null,
                served?.Relocations > 0 ? Words.Count(served.Relocations, "time") : null,
                served?.OutOfOrder switch { > 0 and var by => $"overtaken by {by}", < 0 and var past => $"ahead of {-past}", _ => null });
        }

        table.Write(terminal);
    }

    public static void WriteTotals(Terminal terminal, Bay bay, Plan plan)
    {
        var weights = bay.Instance.Weights;
        var table = new TextTable("", ">", "", "");
        table.Add("Relocations", Words.Number(plan.Relocations), Price(weights.Relocation));
        table.Add("Retrieval delay", Words.Number(plan.RetrievalDelay), Price(weights.RetrievalDelay), Waits(MoveKind.Retrieve, "truck"));
        if (plan.Moves.Any(move => move.Kind == MoveKind.Stack))
            table.Add("Stacking delay", Words.Number(plan.StackingDelay), Price(weights.StackingDelay), Waits(MoveKind.Stack, "container"));
        table.AddPainted(terminal.Ink.Bold, "Objective", Words.Number(plan.Objective));
        table.Write(terminal);

        string? Price(decimal weight) => weights == new Weights() ? null : $"× {Words.Number(weight)}";

        string? Waits(MoveKind kind, string who)
        {
            decimal[] waits = [.. plan.Moves.Where(move => move.Kind == kind).Select(move => bay.WaitOf(move) ?? 0)];
            if (waits.Length == 0)
                return null;
            string longest = Words.Count(waits.Max(), bay.Clock is null ? "step" : "minute");
            return $"(a {who} waits {Words.Number(Math.Round(waits.Average(), 1))} on average, and at most {longest})";
        }
    }

    private static string? Describe(Bay bay, Slot? slot) => slot is { } at ? $"stack {bay.LabelOf(at.Stack)} tier {at.Tier}" : null;
}
