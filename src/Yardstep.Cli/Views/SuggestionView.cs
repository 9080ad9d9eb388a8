using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Planning;

namespace Yardstep.Cli.Views;

/// <summary>A suggestion for people: a row for each pickup time, best first, then the advice and what is proved.</summary>
internal static class SuggestionView
{
    private const int MostRowsForABlock = 15;

    public static void Write(Terminal terminal, Bay bay, Suggestion suggestion, bool triesEveryStep)
    {
        ResultView.WriteHeading(terminal, bay);
        BayView.Write(terminal, bay);
        var table = new TextTable(">Step", "Pickup", ">Objective", ">Extra cost", ">Wait", "Status");
        int rows = bay.Instance.IsBlock ? MostRowsForABlock : suggestion.Options.Count;
        foreach (var option in suggestion.Options.Take(rows))
        {
            table.Add(
                Words.Number(option.Departure),
                Times.Moment(option.Departure, bay),
                option.Result.Plan is { } plan ? Words.Number(plan.Objective) : null,
                option.ExtraCost is { } extra ? (extra > 0 ? "+" : "") + Words.Number(extra) : null,
                Times.Wait(option.Wait * (bay.Clock?.MinutesPerMove ?? 1), bay),
                ResultView.Status(option.Result));
        }

        table.Write(terminal);
        if (suggestion.Options.Count - rows is > 0 and int more)
            terminal.WriteSentence(terminal.Ink.Dim($"And {Words.Count(more, "more time")}, none better. --json lists them all."));
        string id = SafeText.Escape(suggestion.Container);
        var stays = suggestion.WithoutTruck;
        string cost = stays.Plan is null ? "there is no plan" : $"the objective is {Words.Number(stays.Plan.Objective)}";
        terminal.WriteSentence(terminal.Ink.Dim($"If {id} stays, {cost} ({ResultView.Status(stays)})."));
        terminal.Output.WriteLine();

        // Nothing is proved of the steps between those that were tried.
        string noTime = triesEveryStep ? "no time in this range" : "none of the times tried";
        foreach (string line in Advice(terminal.Ink, bay, id, suggestion, noTime))
            terminal.WriteSentence(line);
        if (suggestion.Options.All(option => option.Result.Status == SolveStatus.Infeasible))
            terminal.WriteSentence(ResultView.SolveExplains);
        ResultView.WriteWork(terminal, suggestion.StopReason, suggestion.Statistics);
    }

    private static string[] Advice(Ink ink, Bay bay, string id, Suggestion suggestion, string noTime)
    {
        var best = suggestion.Options[0];
        if (best.Result.Plan is not { } plan)
        {
            return best.Result.Status == SolveStatus.Infeasible
                ? [$"{ink.Red("Infeasible:")} it is proved that {noTime} has a plan."]
                : [$"{ink.Yellow("Unknown:")} no plan was found for any time, but one may exist."];
        }

        string advice = $"pick up {id} at {Times.Moment(best.Departure, bay) ?? $"step {best.Departure}"}; "
            + $"its truck waits {Times.Duration(best.Wait!.Value, bay)}.";
        return suggestion.Options.Any(option => option.Result.LowerBound < plan.Objective)
            ? [$"{ink.Yellow("Best so far:")} {advice}", "Another time, or another plan, may cost less."]
            : [$"{ink.Green("Best:")} {advice}", $"It is proved that {noTime} costs less."];
    }
}
