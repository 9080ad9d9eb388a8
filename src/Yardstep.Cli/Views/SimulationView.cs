using System.Globalization;
using Yardstep.Cli.Frame;
using Yardstep.Dispatching;
using Yardstep.Formats;
using static System.FormattableString;

namespace Yardstep.Cli.Views;

/// <summary>A simulation for people: the means of each policy, the spread of its waits, and the promises that it breaks.</summary>
internal static class SimulationView
{
    private const int MostPromises = 15;

    public static void Write(Terminal terminal, Bay bay, Simulation simulation)
    {
        ResultView.WriteHeading(terminal, bay, bayFollows: false);
        if (simulation.Shifts < simulation.Options.Shifts)
        {
            string asked = Words.Count(simulation.Options.Shifts, "shift");
            terminal.WriteSentence($"{terminal.Ink.Yellow("Stopped")} after {simulation.Shifts} of {asked}.");
        }

        if (simulation.Shifts == 0)
            return;

        PolicyRecord[] all = [.. simulation.Policies, .. simulation.WhatIfs];
        WriteMeans(terminal, bay, simulation, all);
        WriteWaits(terminal, bay, all);
        WritePromises(terminal, simulation, all);
        foreach (var policy in all.Where(policy => policy.Unfinished > 0))
        {
            terminal.WriteSentence($"{terminal.Ink.Red("Stuck:")} {policy.Title} found no way to finish "
                + $"{Words.Count(policy.Unfinished, "shift")}, which its figures leave out.");
        }

        terminal.WriteSentence("Hindsight knows every time beforehand. " + ProofOfHindsight(terminal.Ink, simulation));
        terminal.WriteSentence(terminal.Ink.Dim(
            $"{Words.Count(simulation.Shifts, "shift")} with seed {simulation.Options.Moves.Seed} took {Words.Seconds(simulation.Elapsed)}."
            + (simulation.Shifts > 1 ? " Each ± is a 95% confidence interval." : "")));
    }

    private static string ProofOfHindsight(Ink ink, Simulation simulation)
    {
        if (simulation.Proved == simulation.Shifts)
            return "Its plan is proved best in every shift.";
        string shifts = $"{simulation.Shifts - simulation.Proved} of {Words.Count(simulation.Shifts, "shift")}";
        return $"It is {ink.Yellow("not proved")} best in {shifts}" + (simulation.HindsightBound is { } bound
            ? $"; the best plans cost at least {Words.Number(Math.Floor(bound * 10) / 10)} on average."
            : ".");
    }

    private static void WriteMeans(Terminal terminal, Bay bay, Simulation simulation, PolicyRecord[] all)
    {
        var (perStep, unit) = UnitOfWaits(bay);
        var table = new TextTable("Policy", ">Objective", ">Relocations", $">Mean wait in {unit}", ">Broken promises", ">Saves");
        foreach (var policy in all)
        {
            table.Add(
                policy.Title,
                Text(policy.Mean(shift => shift.Objective)),
                Text(policy.Mean(shift => shift.Relocations)),
                Text(policy.Mean(shift => shift.MeanWait * (double)perStep)),
                simulation.Promises.Any() ? Text(policy.Mean(shift => shift.BrokenPromises)) : null,
                simulation.SavingOf(policy) is { } saving
                    ? Invariant($"{Math.Round(100 * saving.Value) + 0:0}%")
                        + (saving.StudentMargin is { } margin ? Invariant($" ± {100 * margin:0}") : "")
                    : null);
        }

        table.Write(terminal);
        terminal.WriteSentence(terminal.Ink.Dim("Savings are of the objective, against the lowest stack"
            + (simulation.WhatIfs.Count > 0 ? "; those of a change are against Yardstep without it." : ".")));
        terminal.Output.WriteLine();
    }

    private static void WriteWaits(Terminal terminal, Bay bay, PolicyRecord[] all)
    {
        if (all.All(policy => policy.Waits.Count == 0))
            return;
        var (perStep, unit) = UnitOfWaits(bay);
        var table = new TextTable($"Trucks' waits in {unit}", ">Median", ">9 in 10", ">99 in 100", ">Longest");
        foreach (var policy in all)
            table.Add([policy.Title, .. PolicyRecord.Quantiles.Select(point => Wait(policy.WaitWithin(point.Share)))]);
        table.Write(terminal);
        terminal.Output.WriteLine();

        string? Wait(int? steps) => steps is { } known ? Words.Number(Math.Round(known * perStep, 1)) : null;
    }

    private static void WritePromises(Terminal terminal, Simulation simulation, PolicyRecord[] all)
    {
        var broken = simulation.Promises.Select(
            promise => (promise, Shares: Array.ConvertAll(all, policy => policy.ShareBroken(promise.Container, promise.Kind))))
            .Where(each => each.Shares.Max() > 0).OrderByDescending(each => each.Shares[0]).ToList();
        if (broken.Count == 0)
            return;
        var table = new TextTable(["Shifts in which a promise breaks", .. all.Select(policy => ">" + policy.Title)]);
        foreach (var ((id, kind), shares) in broken.Take(MostPromises))
            table.Add([kind == MoveKind.Stack ? $"{id} coming in" : id, .. shares.Select(Percent)]);
        table.Write(terminal);
        if (broken.Count > MostPromises)
            terminal.WriteSentence(terminal.Ink.Dim($"And {broken.Count - MostPromises} more. --json lists them all."));
        terminal.Output.WriteLine();
    }

    private static string? Percent(double? share) => share is null ? null : Invariant($"{100 * share:0.#}%");

    private static (decimal PerStep, string Unit) UnitOfWaits(Bay bay) =>
        bay.SecondsPerStep is { } seconds ? (seconds, "seconds")
        : bay.Clock is { } clock ? (clock.MinutesPerMove, "minutes")
        : (1, "steps");

    private static string? Text(Estimate? estimate)
    {
        string format = estimate?.Value switch { < 10 => "0.00", < 1000 => "0.0", _ => "0" };
        return estimate is not { } known ? null : Figure(known.Value) + (known.StudentMargin is { } margin ? $" ± {Figure(margin)}" : "");

        string Figure(double value) => value.ToString(format, CultureInfo.InvariantCulture);
    }
}
