using Yardstep.Cli.Frame;
using Yardstep.Formats;
using Yardstep.Json;
using Yardstep.Planning;

namespace Yardstep.Cli.Views;

/// <summary>A result for people: the bay, the moves, the totals and, last of all, what is proved.</summary>
internal static class ResultView
{
    /// <summary>For a question of many solves, none of which has a plan or an explanation.</summary>
    public const string SolveExplains = "solve names what is to blame. If that is the windows, its --widen gives a plan.";

    public static void Write(Terminal terminal, Bay bay, SolveResult result)
    {
        WriteHeading(terminal, bay);
        if (result.Through is { } now)
            terminal.WriteSentence(bay.WithLabelsAndTimes($"The {bay.Whole} as it is now, after step {now}:"));
        BayView.Write(terminal, bay, result.StacksNow);
        if (result.Plan is { Moves.Count: 0 })
        {
            terminal.Output.WriteLine("Nothing leaves and nothing comes in, so the crane has no work.");
            terminal.Output.WriteLine();
        }
        else if (result.Plan is { } plan)
        {
            PlanView.WriteMoves(terminal, bay, plan, result.Through);
            terminal.Output.WriteLine();
            PlanView.WriteTotals(terminal, bay, plan);
            terminal.Output.WriteLine();
        }

        if (result.Widening is { } widening)
            WideningView.Write(terminal, bay, widening);
        WriteVerdict(terminal, bay, result);
    }

    public static void WriteHeading(Terminal terminal, Bay bay, bool bayFollows = true)
    {
        var instance = bay.Instance;
        int leave = instance.Containers.Count(container => container.Departure is not null);
        int incoming = instance.Containers.Count(container => container.Arrival is not null);
        var output = terminal.Output;
        output.WriteLine(terminal.Ink.Bold(SafeText.Escape(bay.Name)));
        terminal.WriteSentence(
            $"{BlockView.Size(bay)}, {Words.Count(instance.Tiers, "tier")}, "
            + $"{Words.Count(instance.Containers.Count - incoming, "container")} in the {bay.Whole}, "
            + (incoming == 0 ? "" : $"{incoming} incoming, ") + $"{leave} to retrieve");
        terminal.WriteSentence(
            $"Flexibility {instance.Flexibility}, ties {JsonNames.Of(instance.Ties)}, "
            + $"relocations {JsonNames.Of(instance.Relocations)}"
            + (bay is { Clock: { } clock, SecondsPerStep: null } ? $", {Words.Count(clock.MinutesPerMove, "minute")} a move" : ""));
        BlockView.WriteCrane(terminal, bay);
        RulesView.WriteNow(terminal, bay);
        RulesView.WriteStackingRules(terminal, bay);
        RulesView.WriteDelayWeights(terminal, bay);
        string moment = bay.Clock is not null ? "time" : bay is { IsFromTable: true, SecondsPerStep: not null } ? "second" : "step";
        if (bay.ShowsMiddles)
            terminal.WriteSentence("Each appointment is taken at its middle");
        if (instance.HasAppointments)
        {
            terminal.WriteSentence(instance.Notice == 0 ? "A truck with an appointment is seen only when it comes"
                : $"A truck with an appointment is announced {Times.Duration(instance.Notice, bay)} before it comes");
        }

        if (bayFollows && instance.Containers.Count > incoming && BayView.Draws(bay))
        {
            string comes = bay.ShowsMiddles ? "is taken to come" : instance.HasAppointments ? "comes, or its appointment" : "comes";
            output.WriteLine(terminal.Ink.Dim($"Under each id is the {moment} at which its truck {comes}."));
        }

        output.WriteLine();
    }

    /// <summary>Why a search ended without a proof, as the start of a sentence.</summary>
    public static string WhyStopped(StopReason reason) => reason switch
    {
        StopReason.TimeLimit => "Stopped by the time limit",
        StopReason.NodeLimit => "Stopped by the node limit",
        StopReason.MemoryLimit => "Stopped by the memory limit",
        StopReason.GapLimit => "Stopped by the gap limit",
        _ => "Cancelled",
    };

    /// <summary>The status of one solve among many, with its bound if it is open.</summary>
    public static string Status(SolveResult result) =>
        JsonNames.Of(result.Status)
        + (result.StopReason == StopReason.Proved ? "" : $", at least {Words.Number(result.LowerBound ?? 0)}");

    public static void WriteConflict(Terminal terminal, Bay bay, Conflict? conflict)
    {
        foreach (string sentence in conflict is null ? [] : ConflictText.Sentences(conflict, steps => Times.Duration(steps, bay)))
            terminal.WriteSentence(sentence);
        if (conflict?.Cause == ConflictCause.StackingRules && (conflict.Containers is [var one] ? one : conflict.Unstackable) is { } id)
            RulesView.WriteRulesOf(terminal, bay, id);
    }

    /// <summary>For a bay that has no plan, unless it is known that its windows are not to blame.</summary>
    public static void PointToWidening(Terminal terminal, Bay bay, Conflict? conflict)
    {
        if (conflict?.Cause is ConflictCause.Windows or ConflictCause.Unknown
            || conflict is null && ClosedWindows.DropFrom(bay.Instance).Containers.Any(container => container.HasWindow))
            terminal.WriteSentence("With --widen, solve misses the windows by as little as it can, and says whom it lets down.");
    }

    public static void WriteWork(Terminal terminal, StopReason reason, SolveStatistics statistics)
    {
        string work = $"{Words.Seconds(statistics.Elapsed)} and {Words.Nodes(statistics.Nodes)}";
        terminal.Output.WriteLine(reason == StopReason.Proved
            ? terminal.Ink.Dim($"The search took {work}.")
            : $"{WhyStopped(reason)} after {work}.");
    }

    private static void WriteVerdict(Terminal terminal, Bay bay, SolveResult result)
    {
        var ink = terminal.Ink;
        string bound = Words.Number(result.LowerBound ?? 0), widened = result.Widening is null ? "" : " under the widened windows";
        if (result.Through is { } through)
        {
            terminal.WriteSentence(
                bay.WithLabelsAndTimes($"The moves up to step {through} are already made. Only plans that keep them count."));
        }

        terminal.Output.WriteLine(result.Status switch
        {
            SolveStatus.Optimal => $"{ink.Green("Optimal:")} this plan is proved best{widened}. No plan costs less than {bound}.",
            SolveStatus.Feasible => $"{ink.Yellow("Feasible:")} this plan is not proved best.{terminal.Output.NewLine}"
                + $"No plan{widened} costs less than {bound}, so the gap is {Words.Gap(result.Gap ?? 0)}.",
            SolveStatus.Infeasible => $"{ink.Red("Infeasible:")} it is proved that no plan keeps every rule.",
            _ => $"{ink.Yellow("Unknown:")} no plan was found, but one may exist. None costs less than {bound}.",
        });
        if (bay.ShowsMiddles)
        {
            terminal.WriteSentence("That holds only if each truck comes at the middle of its appointment. "
                + "For the move to make while the true times are not known, run yardstep next.");
        }

        WriteConflict(terminal, bay, result.Conflict);
        if (result.Conflict is { StopReason: StopReason.NodeLimit or StopReason.TimeLimit })
            terminal.Output.WriteLine(ink.Dim("With --explain full, the explanation may use all that the limits allow."));
        if (result is { Status: SolveStatus.Infeasible, Settings.Options.WidenWindows: false })
            PointToWidening(terminal, bay, result.Conflict);
        WriteWork(terminal, result.StopReason, result.Statistics);
    }
}
