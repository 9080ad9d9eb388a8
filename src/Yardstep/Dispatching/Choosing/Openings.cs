using Yardstep.Solving;

namespace Yardstep.Dispatching;

/// <summary>Races the moves that the crane may make, and then the best of them again with further relocations planned after each.</summary>
/// <remarks>The rule of thumb sees one move ahead. It cannot follow up a relocation that pays only with a second or a third.</remarks>
internal static class Openings
{
    private const int MostFirstMoves = 40, MostPlanned = 2, Extended = 5, Extensions = 4;

    // A heat with fewer playouts would tell less than a longer run of the one before.
    private const int LeastForAHeat = 1500;

    // The last heat decides, so each before it gets only this much of an equal share.
    private const double Qualifying = 0.7;

    /// <summary>Each first move against the best, which comes first.</summary>
    public static List<Choice> Weigh(Outlook outlook, Playout playout, Budget budget, int seed)
    {
        playout.Restart();
        List<Runner> runners = [.. Candidates.Of(outlook, playout, MostFirstMoves).Select(move => new Runner(move, []))];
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
