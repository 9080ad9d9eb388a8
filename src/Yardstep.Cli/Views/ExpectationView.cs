using Yardstep.Cli.Frame;
using Yardstep.Expectation;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>An expectation for people: the bay by ranks, and what is proved.</summary>
internal static class ExpectationView
{
    public static void Write(Terminal terminal, Bay bay, ExpectationResult result)
    {
        var (instance, ink) = (bay.Instance, terminal.Ink);
        var ranks = ClassicProblem.RanksOf(instance);
        var rankOf = ranks.SelectMany((rank, index) => rank.Select(container => (container.Id, index + 1))).ToDictionary();
        terminal.Output.WriteLine(ink.Bold(SafeText.Escape(bay.Name)));
        terminal.WriteSentence(
            $"{BlockView.Size(bay)}, {Words.Count(instance.Tiers, "tier")}, {Words.Count(instance.Containers.Count, "container")}, "
            + $"{rankOf.Count} to retrieve in {Words.Count(ranks.Count, "rank")}");
        terminal.WriteSentence("Each rank leaves in a random order, which the crane learns "
            + (result.Reveal == Reveal.Online ? "one container at a time" : "when the rank before has left"));
        RulesView.WriteStackingRules(terminal, bay);
        if (ranks.Count > 0)
            terminal.Output.WriteLine(ink.Dim("Under each id is its rank: #1 leaves first."));
        terminal.Output.WriteLine();
        BayView.Write(terminal, bay, instance.Stacks, container => $"#{rankOf[container.Id]}");

        string bound = Words.Number(result.LowerBound ?? 0), objective = Words.Count(result.Objective ?? 0, "relocation");
        terminal.WriteSentence(result.Status switch
        {
            SolveStatus.Optimal => $"{ink.Green("Optimal:")} the least expected number of relocations is {bound}.",
            SolveStatus.Feasible => $"{ink.Yellow("Feasible:")} a policy expects at most {objective}.",
            SolveStatus.Infeasible => $"{ink.Red("Infeasible:")} under every policy, some order leaves no room for a dig.",
            _ => $"{ink.Yellow("Unknown:")} no policy was found that always has room to dig, but one may exist.",
        });
        if (result.Status is SolveStatus.Feasible or SolveStatus.Unknown)
            terminal.WriteSentence($"None expects fewer than {bound}{(result.Gap is { } gap ? $", so the gap is {Words.Gap(gap)}" : "")}.");
        ResultView.WriteWork(terminal, result.StopReason, result.Statistics);
    }
}
