using static Yardstep.Bench.Reporting.Figures;

namespace Yardstep.Bench.Reporting;

/// <summary>Runs on Caserta–Voß files by size, with the same columns again for a peer.</summary>
internal static class RelocationTable
{
    public static Column Proofs { get; } = new("Proved", "Peer proved", rows => Proved([.. rows.Select(row => row.Run)]));

    public static Column NoPlan { get; } = new("No plan", "Peer no plan", rows => $"{Planless(rows)}");

    public static Column TotalTime { get; } = new("Total time", "Peer time", rows => Time(rows.Sum(row => row.Run.Seconds)));

    public static Column Relocations { get; } = new(
        "Mean relocations", "Peer relocations", rows => rows.Average(row => row.Run.Objective) is { } mean ? $"{mean:0.00}" : None);

    /// <summary>For a table in which bays without a plan are too rare to get a column.</summary>
    public static Column RelocationsAndNoPlan { get; } = Relocations with
    {
        Cell = rows => Relocations.Cell(rows) + (Planless(rows) is > 0 and var count ? $" ({count} without a plan)" : ""),
    };

    /// <summary>The mean over the bays that have both a plan and a known optimum.</summary>
    public static Column AboveOptimum(ILookup<string, Run> known) => new(
        "Above optimum", "Peer above", rows => Percent(rows.Average(row => row.Run.ExcessOver(Optimum(known, row.Bay)))));

    public static MarkdownTable Of(List<Pair> pairs, params Column[] columns)
    {
        var peerColumns = pairs[0].Theirs is null ? [] : columns;
        var table = new MarkdownTable(
            ["High x stacks", .. columns.Select(column => column.Title), .. peerColumns.Select(column => column.PeerTitle)]);
        foreach (var (name, rows) in pairs.ByRungAndLevel(pair => pair.Bay, " high").Append(("**all**", [.. pairs])))
        {
            var ours = columns.Select(column => column.Cell([.. rows.Select(pair => (pair.Bay, pair.Ours))]));
            var theirs = peerColumns.Select(column => column.Cell([.. rows.Select(pair => (pair.Bay, pair.Theirs!))]));
            table.Add([name, .. ours, .. theirs]);
        }

        return table;
    }

    public static void PrintKnownOptima(List<Pair> pairs, ILookup<string, Run> known)
    {
        if (known.Count == 0)
            return;

        var optima = pairs.FindAll(pair => Optimum(known, pair.Bay) is not null);
        var reached = optima.FindAll(pair => Optimum(known, pair.Bay) == pair.Ours.Objective);
        int proved = reached.Count(pair => pair.Ours.Proved);
        Console.WriteLine($"Of {optima.Count} known optima, {reached.Count} are reached and {proved} proved.\n");
    }

    private static decimal? Optimum(ILookup<string, Run> known, NamedBay bay) =>
        known[bay.File].FirstOrDefault(run => run.Proved)?.Objective;

    private static int Planless((NamedBay Bay, Run Run)[] rows) => rows.Count(row => row.Run.Objective is null);

    /// <summary>A figure of one solver's runs on a group of bays.</summary>
    internal sealed record Column(string Title, string PeerTitle, Func<(NamedBay Bay, Run Run)[], string> Cell);
}
