using Yardstep.Checking;
using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Solving;

namespace Yardstep.Cli.Views;

/// <summary>A pre-marshalling for people: the bay before and after, the moves between, and what is proved. It shows no times.</summary>
internal static class PremarshallingView
{
    public static void Write(Terminal terminal, Bay given, SolveResult result)
    {
        var bay = given.With(Premarshalling.Essence(given.Instance));
        WriteHeading(terminal, bay);
        WriteBay(terminal, bay, []);
        if (result.Plan is { Moves: [_, ..] moves })
        {
            WriteMoves(terminal, bay, moves);
            terminal.Output.WriteLine();
            if (BayView.Draws(bay))
            {
                terminal.WriteSentence($"The bay after {Relocations(moves.Count)}:");
                WriteBay(terminal, bay, moves);
            }

            if (bay.Instance.Crane is not null)
                terminal.WriteSentence($"The crane takes {Times.Duration((int)result.Plan.CraneTime, bay)} for these moves.");
        }

        WriteVerdict(terminal, bay.Whole, result);
        ResultView.WriteConflict(terminal, bay, result.Conflict);
        ResultView.WriteWork(terminal, result.StopReason, result.Statistics);
    }

    public static void WriteCheck(Terminal terminal, Bay bay, CheckResult check) => terminal.WriteSentence(check.IsValid
        ? $"{terminal.Ink.Green("Valid:")} the {bay.Whole} is sorted after {Relocations(check.Plan.Relocations)}."
        : $"{terminal.Ink.Red("Invalid:")} {bay.WithLabels(check.BrokenRule.ToString())}.");

    private static void WriteHeading(Terminal terminal, Bay bay)
    {
        var instance = bay.Instance;
        terminal.Output.WriteLine(terminal.Ink.Bold(SafeText.Escape(bay.Name)));
        terminal.WriteSentence(
            $"{BlockView.Size(bay)}, {Words.Count(instance.Tiers, "tier")}, "
            + $"{Words.Count(instance.Containers.Count, "container")} to sort, ties {JsonNames.Of(instance.Ties)}");
        RulesView.WriteStackingRules(terminal, bay);
        if (instance.Containers.Count > 0 && BayView.Draws(bay))
            terminal.Output.WriteLine(terminal.Ink.Dim("Under each id is its place in the queue: #1 leaves first."));
        terminal.Output.WriteLine();
    }

    private static void WriteBay(Terminal terminal, Bay bay, IReadOnlyList<Move> made)
    {
        var replay = new Replay(bay.Instance);
        foreach (var move in made)
            replay.Make(move);
        BayView.Write(terminal, bay, replay.Stacks(), container => $"#{bay.PlaceInQueue(container)}");
    }

    private static void WriteMoves(Terminal terminal, Bay bay, IReadOnlyList<Move> moves)
    {
        if (bay.Instance.IsBlock)
        {
            BlockMovesView.Write(terminal, bay, moves, isTimed: false);
            return;
        }

        var table = new TextTable(">Step", "Move", "Container", "From", "To");
        foreach (var move in moves)
            table.Add(Words.Number(move.Step), JsonNames.Of(move.Kind), move.Container, Describe(move.From), Describe(move.To));
        table.Write(terminal);

        string? Describe(Slot? slot) => slot is var (stack, tier) ? $"stack {bay.LabelOf(stack)} tier {tier}" : null;
    }

    private static void WriteVerdict(Terminal terminal, string whole, SolveResult result)
    {
        var ink = terminal.Ink;
        string bound = Relocations(result.LowerBound ?? 0);
        terminal.Output.WriteLine(result.Status switch
        {
            SolveStatus.Optimal when result.LowerBound == 0 => $"{ink.Green("Optimal:")} the {whole} is already sorted.",
            SolveStatus.Optimal => $"{ink.Green("Optimal:")} sorting the {whole} takes {bound}, and no plan has fewer.",
            SolveStatus.Feasible => $"{ink.Yellow("Feasible:")} this plan is not proved best.{terminal.Output.NewLine}"
                + $"Sorting the {whole} takes at least {bound}, so the gap is {Words.Gap(result.Gap ?? 0)}.",
            SolveStatus.Infeasible => $"{ink.Red("Infeasible:")} it is proved that no relocations sort the {whole}.",
            _ => $"{ink.Yellow("Unknown:")} no plan was found, but one may exist. It takes at least {bound}.",
        });
    }

    private static string Relocations(decimal count) => Words.Count(count, "relocation");
}
