using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Races the moves that the crane may make, and then the best of them again with further relocations planned after each.</summary>
/// <remarks>The rule of thumb sees one move ahead. It cannot follow up a relocation that pays only with a second or a third.</remarks>
internal static class Openings
{
    private const int MostFirstMoves = 40, MostPlanned = 2, Extended = 5, Extensions = 4;

    // Sorting may take one of so many parts of the limits.
    private const int SortingParts = 3;

    // A heat with fewer playouts would tell less than a longer run of the one before.
    private const int LeastForAHeat = 1500;

    // The last heat decides, so each before it gets only this much of an equal share.
    private const double Qualifying = 0.7;

    /// <summary>Each first move against the best, which comes first.</summary>
    public static List<Choice> Weigh(Outlook outlook, Playout playout, Budget budget, int seed)
    {
        playout.Restart();
        List<Runner> runners = [.. Candidates.Of(outlook, playout, MostFirstMoves).Select(move => new Runner(move, []))];
        if (Sorting(outlook, budget) is [var start, .. var rest])
            runners.Insert(1, new(start, rest));
        using var race = new Race(outlook, playout, budget, seed);
        List<Choice> choices = [];
        for (int planned = 0; ; planned++)
        {
            var ranked = race.Heat(runners, left => Allowance(left, heats: MostPlanned - planned + 1));
            if (planned > 0 && (ranked[0].Samples == 0 || (budget.Spent is not null && ranked[0].Samples < choices[0].Samples)))
                return choices;

            // Those that have dropped out were measured against the leader of their heat.
            var earlier = choices is [var leader, ..] && leader.Move == ranked[0].First ? choices : [];
            choices = [.. ranked.Select(runner => runner.Against(ranked[0])).Concat(earlier).DistinctBy(choice => choice.Move)];
            if (planned == MostPlanned || ranked[0].Samples == 0 || race.PlayoutsLeft < LeastForAHeat)
                return choices;

            var best = ranked.Take(Extended).ToList();
            var longer = best.Where(runner => runner.Planned.Length == planned).SelectMany(runner => Longer(outlook, playout, runner));
            runners = [.. best.Prepend(runners[0]).Distinct().Select(runner => new Runner(runner.First, runner.Planned)), .. longer];
        }
    }

    /// <summary>Before an idle stretch, the moves that sort a bay by its appointments. They are too many to find one by one.</summary>
    private static BlockMove[]? Sorting(Outlook outlook, Budget budget)
    {
        var bay = outlook.Problem.Instance;
        long idle = outlook.Times.Select(times => times.First - outlook.Now).DefaultIfEmpty().Min();
        if (outlook.Map.Bays > 1 || outlook.Problem.Restricted || idle <= (long)bay.Tiers * outlook.MoveSteps || budget.Spent is not null)
            return null;
        var result = Solver.Premarshal(bay, budget.ShareToRepeat(SortingParts) with { Explain = ExplainEffort.None }, budget.Cancellation);
        budget.Charge(result.Statistics.Nodes);
        return result.Plan is { } plan ? BlockPlans.Pack(outlook.Problem, plan.Moves) : null;
    }

    private static double Allowance(double playouts, int heats) =>
        Math.Min(heats, Math.Floor(playouts / LeastForAHeat)) is > 1 and var shares ? Qualifying * playouts / shares : playouts;

    private static List<Runner> Longer(Outlook outlook, Playout playout, Runner runner)
    {
        if (runner.First is not { } last)
            return [];
        playout.Restart();
        playout.State.Apply(last);
        foreach (var move in runner.Planned)
            playout.State.Apply(last = move);
        var relocations = Candidates.Relocations(outlook, playout.State, playout.Landings).Where(move => move.Container != last.Container);
        return [.. relocations.Take(Extensions).Select(move => new Runner(runner.First, [.. runner.Planned, move]))];
    }
}
