using Yardstep.Search;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Plays each candidate out on the same sampled truck times, in ever longer rounds, and drops those that fall behind.</summary>
/// <remarks>A node is one playout. The rounds depend on no thread's speed, so a node limit gives the same answer on any number.</remarks>
internal sealed class Race : IDisposable
{
    private const float MostCandidates = 40, FirstRound = 24;
    private const int MostSamples = 1 << 14;

    // In standard errors: how far behind the leader a runner is dropped, and by how much one must beat the rule's own move.
    private const float DropAt = 2.5f, Caution = 0.5f;
    private const float Deepen = 0, DeepenFrom = 5, DeepenWith = 4, DeepenAfter = 0.35f;

    private readonly Outlook outlook;
    private readonly Budget budget;
    private readonly int seed;
    private readonly WorkerThreads threads;
    private readonly (Playout Playout, Scenario Scenario)?[] workers;
    private TimeSpan started;
    private long played;
    private int samples, offset;
    private double share = 1;

    private Race(Outlook outlook, Playout playout, Budget budget, int seed)
    {
        (this.outlook, this.budget, this.seed, started) = (outlook, budget, seed, budget.Elapsed);
        threads = new(budget.Options.Threads ?? Environment.ProcessorCount, abandon: _ => { });
        workers = new (Playout, Scenario)?[threads.Size];
        workers[0] = (playout, new(outlook, seed));
    }

    /// <summary>Best first.</summary>
    public static List<Choice> Run(Outlook outlook, Playout playout, Budget budget, int seed)
    {
        playout.Restart();
        List<Runner> all = [.. Candidates.Of(outlook, playout, (int)MostCandidates).Select(move => new Runner([move]))];
        using var race = new Race(outlook, playout, budget, seed);
        for (int depth = 1; depth <= Deepen && all.Count > 1; depth++)
        {
            race.share = DeepenAfter * depth;
            var top = race.Rank(all);
            List<Runner> next = [new(all[0].Opening)];
            foreach (var runner in top.Take((int)DeepenFrom))
            {
                if (runner != all[0])
                    next.Add(new(runner.Opening));
                if (runner.Opening[0] is null || runner.Opening.Length < depth)
                    continue;
                playout.Restart();
                foreach (var move in runner.Opening)
                    playout.State.Apply(move!.Value);
                foreach (var (move, _) in Candidates.Relocations(outlook, playout.State, playout.Landings).Where(put => put.Move.Container != runner.Opening[^1]!.Value.Container).OrderBy(put => put.Cost).Take((int)DeepenWith))
                    next.Add(new([.. runner.Opening, move]));
            }

            (all, race.offset, race.samples, race.share) = (next, race.offset + race.samples, 0, 1);
        }

        var ranked = race.Rank(all);
        return ranked.ConvertAll(runner => runner.Against(ranked[0]));
    }

    public void Dispose() => threads.Dispose();

    /// <summary>The first runner is the rule's own move, which stays in as the measure of the others.</summary>
    private List<Runner> Rank(List<Runner> all)
    {
        var (usual, live) = (all[0], all);
        int most = outlook.InPlay.All(service => outlook.Times[service].Length == 1) ? 1 : MostSamples;
        while (!live.TrueForAll(runner => runner.Opening[0] == live[0].Opening[0]) && Play([.. live.Append(usual).Distinct()], Math.Min(most - samples, Math.Max((int)FirstRound, samples / 2))))
        {
            // The next rounds must fit in what is left, so where that is little only the closest stay.
            var leader = live.MinBy(runner => runner.Total)!;
            int room = (int)Math.Clamp(PlayoutsLeft() / (2.0 * samples), 3, live.Count + 3);
            live = [leader, .. live.Select(runner => (Runner: runner, Choice: runner.Against(leader)))
                .Where(behind => behind.Runner != leader && behind.Choice.Extra.Score < DropAt * behind.Choice.Error)
                .OrderBy(behind => behind.Choice.Extra.Score / behind.Choice.Error).Take(room - 1).Select(behind => behind.Runner)];
        }

        var best = live.Prepend(usual).MinBy(runner => runner.Against(usual) is var (_, extra, error) ? extra.Score + Caution * error : 0)!;
        return [best, .. all.Where(runner => runner != best).OrderBy(runner => runner.Against(best).Extra.Score)];
    }

    private double PlayoutsLeft() => Math.Min(
        budget.Options.NodeLimit * share - budget.Nodes ?? double.MaxValue,
        budget.Options.TimeLimit is { } limit && budget.Options.NodeLimit is null
            ? played * ((limit - budget.Elapsed) / (budget.Elapsed - started))
            : double.MaxValue);

    /// <summary>Gives every runner up to so many more samples, and returns whether they got any.</summary>
    private bool Play(List<Runner> runners, int wanted)
    {
        wanted = (int)Math.Min(wanted, (long)(budget.Options.NodeLimit * share - budget.Nodes ?? int.MaxValue) / runners.Count);
        if (wanted <= 0 || budget.Spent is not null)
            return false;
        runners.ForEach(runner => runner.Reserve(samples + wanted));
        int next = samples - 1, end = samples + wanted;
        int[] firstUnfinished = [.. workers.Select(_ => end)];
        threads.Run(Work, share: wanted > 1);

        int finished = firstUnfinished.Min() - samples;
        (samples, played) = (samples + finished, played + (long)finished * runners.Count);
        budget.Charge((long)finished * runners.Count);
        runners.ForEach(runner => runner.Accept(samples));
        return finished > 0;

        void Work(int thread)
        {
            var (playout, scenario) = workers[thread] ??= (new(outlook), new(outlook, seed));
            for (int sample; (sample = Interlocked.Increment(ref next)) < end;)
            {
                scenario.Draw(offset + sample);
                foreach (var runner in runners)
                {
                    if (budget.Spent is not null)
                    {
                        firstUnfinished[thread] = sample;
                        return;
                    }

                    runner.Record(sample, playout.Run(runner.Opening, scenario));
                }
            }
        }
    }
}
