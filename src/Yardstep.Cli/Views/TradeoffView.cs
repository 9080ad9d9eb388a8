using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Planning;

namespace Yardstep.Cli.Views;

/// <summary>A trade-off for people: a row for each point, then what is proved.</summary>
internal static class TradeoffView
{
    private const string WherePlansAre = "The plan for each row is in --json and --report.";

    public static void Write(Terminal terminal, Bay bay, Tradeoff<FrontierPoint> frontier)
    {
        WriteBay(terminal, bay);
        var table = new TextTable(
            ">Relocations", ">Delay", ">Delay saved", ">Mean wait", ">Longest wait", ">Objective", "Proved");
        foreach (var point in frontier.Points)
        {
            long saved = frontier.Points[0].Delay - point.Delay;
            var (mean, longest) = Times.Waits(point.Plan, bay);
            table.Add(
                Words.Number(point.Relocations), Delay(point.Delay, bay), saved == 0 ? null : Delay(saved, bay), mean, longest,
                Words.Number(point.Plan.Objective), point.Proved ? "yes" : "no");
        }

        if (frontier.Points.Count > 0)
            WriteTable(terminal, table);
        var ink = terminal.Ink;
        if (frontier.Points.Count > 0 && bay.Instance.Containers.Any(container => container.DelayWeight != 1))
            terminal.WriteSentence("The delay weights count in the objective, but not in the delay or in the choice of rows.");
        terminal.WriteSentence((frontier.Complete, frontier.Points.Count) switch
        {
            (true, 0) => $"{ink.Red("Infeasible:")} it is proved that no plan keeps every rule.",
            (true, 1) => $"{ink.Green("Complete:")} one plan is proved to have the fewest relocations and the least delay.",
            (true, _) => $"{ink.Green("Complete:")} it is proved that no plan beats these, and that none is missing.",
            (_, 0) => $"{ink.Yellow("Unknown:")} no plan was found, but one may exist.",
            _ => $"{ink.Yellow("Incomplete:")} a row that is not proved may be beaten, and rows may be missing.",
        });
        ResultView.WriteConflict(terminal, bay, frontier.Conflict);
        if (frontier is { Complete: true, Points.Count: 0 })
            ResultView.PointToWidening(terminal, bay, frontier.Conflict);
        ResultView.WriteWork(terminal, frontier.StopReason, frontier.Statistics);
    }

    public static void Write(Terminal terminal, Bay bay, Tradeoff<FlexibilityPoint> levels)
    {
        WriteBay(terminal, bay);
        string delay = bay is { Clock: null, SecondsPerStep: null } ? ">Delay" : $">Delay {Times.Unit(bay)}";
        var table = new TextTable(
            ">Flexibility", ">Objective", ">Saved", ">Relocations", delay, ">Mean wait", ">Longest wait", ">Overtaken", "Status");
        var first = levels.Points.Select(point => point.Result.Plan).FirstOrDefault(plan => plan is not null);
        foreach (var point in levels.Points)
        {
            var plan = point.Result.Plan;
            var (mean, longest) = Times.Waits(plan, bay);
            string?[] figures = plan is null ? new string?[7] :
            [
                Words.Number(plan.Objective),
                plan.Objective < first!.Objective ? $"{100 - 100 * plan.Objective / first.Objective:0.0}%" : null,
                Words.Number(plan.Relocations),
                Times.Total(plan.RetrievalDelay + plan.StackingDelay, bay),
                mean,
                longest,
                Words.Count(plan.Service.Count(service => service.OutOfOrder > 0), "truck"),
            ];
            table.Add([Words.Number(point.Flexibility), .. figures, ResultView.Status(point.Result)]);
        }

        WriteTable(terminal, table);
        terminal.WriteSentence(levels.Complete
            ? $"{terminal.Ink.Green("Complete:")} every objective is proved best for its level."
            : $"{terminal.Ink.Yellow("Incomplete:")} only the rows marked optimal or infeasible are proved.");
        if (levels.Points.All(point => point.Result.Status == SolveStatus.Infeasible))
            terminal.WriteSentence(ResultView.SolveExplains);
        ResultView.WriteWork(terminal, levels.StopReason, levels.Statistics);
    }

    private static void WriteBay(Terminal terminal, Bay bay)
    {
        ResultView.WriteHeading(terminal, bay);
        BayView.Write(terminal, bay);
    }

    private static void WriteTable(Terminal terminal, TextTable table)
    {
        table.Write(terminal);
        terminal.Output.WriteLine(terminal.Ink.Dim(WherePlansAre));
        terminal.Output.WriteLine();
    }

    private static string Delay(long steps, Bay bay) => bay.SecondsPerStep * steps is { } seconds ? Times.Seconds(seconds)
        : Words.Number(steps) + (bay.Clock is { } clock ? $" ({Words.Number(steps * clock.MinutesPerMove)} min)" : "");
}
