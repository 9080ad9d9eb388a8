using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Races the moves that the crane may make, and then the best of them again with further relocations planned after each.</summary>
/// <remarks>The rule of thumb sees one move ahead. It cannot follow up a relocation that pays only with a second or a third.</remarks>
internal static class Openings
{
    private const float MostFirstMoves = 40, Longest = 2, Extended = 5, Extensions = 4;

    // A heat with fewer playouts than this would tell less than a longer run of the one before.
    private const float LeastForAHeat = 1000;

    /// <summary>Each first move against the best, which comes first.</summary>
    public static List<Choice> Weigh(Outlook outlook, Playout playout, Budget budget, int seed)
    {
        playout.Restart();
        List<Runner> runners = [.. Candidates.Of(outlook, playout, (int)MostFirstMoves).Select(move => new Runner([move]))];
        using var race = new Race(outlook, playout, budget, seed);
        var ranked = runners;
        for (int length = 1; ; length++)
        {
            double heats = Math.Clamp(Math.Floor(race.PlayoutsLeft / LeastForAHeat), 1, Longest - length + 1);
            if (race.Heat(runners, heats == 1 ? 1 : 0.7 / heats) is var result && result[0].Samples > 0)
                ranked = result;
            if (heats == 1 || runners.Count == 1)
                break;
            runners = [new(runners[0].Opening), .. ranked.Take((int)Extended).SelectMany(runner => Continuations(outlook, playout, runner, length, runners[0]))];
        }

        return [.. ranked.DistinctBy(runner => runner.First).Select(runner => runner.Against(ranked[0]))];
    }

    private static List<Runner> Continuations(Outlook outlook, Playout playout, Runner runner, int length, Runner usual)
    {
        List<Runner> next = runner == usual ? [] : [new(runner.Opening)];
        if (runner.First is null || runner.Opening.Length < length)
            return next;
        playout.Restart();
        foreach (var move in runner.Opening)
            playout.State.Apply(move!.Value);
        var relocations = Candidates.Relocations(outlook, playout.State, playout.Landings).Where(move => move.Container != runner.Opening[^1]!.Value.Container);
        return [.. next, .. relocations.Take((int)Extensions).Select(move => new Runner([.. runner.Opening, move]))];
    }
}
