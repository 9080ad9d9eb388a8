using Yardstep.Search;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>Plays openings out on the same sampled truck times, in ever longer rounds, and drops those that fall behind.</summary>
/// <remarks>A node is one playout. The rounds depend on no thread's speed, so a node limit gives the same answer on any number.</remarks>
internal sealed class Race(Outlook outlook, Playout playout, Budget budget, int seed) : IDisposable
{
    private const int FirstRound = 24, MostSamples = 1 << 13, LeastRunners = 3;

    // Fewer samples say too little of their own error to overrule the rule.
    private const int LeastSamples = 8;

    // In standard errors: how far behind the leader a runner is dropped, and by how much one must beat the rule's own move.
    private const float DropAt = 2.5f, Caution = 1;

    private readonly WorkerThreads threads = new(budget.Options.Threads ?? Environment.ProcessorCount, abandon: _ => { });
    private readonly TimeSpan started = budget.Elapsed;
    private (Playout Playout, Scenario Scenario)?[]? workers;
    private long played;
    private int drawn;

    /// <summary>How many more playouts the limits allow, at the pace so far. Before there is a pace, only a node limit counts.</summary>
    public double PlayoutsLeft => Math.Min(
        budget.Options.NodeLimit - budget.Nodes ?? long.MaxValue,
        (played == 0 ? null : played * ((budget.Options.TimeLimit - budget.Elapsed) / (budget.Elapsed - started))) ?? long.MaxValue);

    public void Dispose() => threads.Dispose();

    /// <summary>Runs a heat on fresh samples, until one first move is left, and gives the runners best first.</summary>
    /// <param name="all">Likeliest first, from the rule's own move, which stays in as the measure of the others.</param>
    /// <param name="allowance">How many playouts it may use, of so many that the limits allow.</param>
    public List<Runner> Heat(List<Runner> all, Func<double, double> allowance)
    {
        var (usual, samples, before) = (all[0], 0, played);
        int most = outlook.InPlay.All(service => outlook.Times[service].Length == 1) ? 1 : MostSamples;
        List<Runner> live = [.. all.Take((int)Math.Clamp(Left() / Math.Min(most, FirstRound), LeastRunners, int.MaxValue))];
        while (live.Exists(runner => runner.First != live[0].First))
        {
            List<Runner> playing = [.. live.Append(usual).Distinct()];
            int wanted = (int)Math.Min(Math.Min(most - samples, Math.Max(FirstRound, samples / 4 * 2)), Left() / playing.Count);
            if (wanted <= 0 || Play(playing, samples, samples + wanted) is not (> 0 and int finished))
                break;
            samples += finished;

            // The next rounds must fit in what is left, so where that is little only the closest stay.
            var leader = live.MinBy(runner => runner.Total)!;
            int room = (int)Math.Max(LeastRunners, Math.Min(live.Count, Left() / (2.0 * samples)));
            var close = live.Select(runner => (Runner: runner, Behind: runner.Against(leader)))
                .Where(each => each.Behind.Extra.Score < DropAt * each.Behind.Error)
                .OrderBy(each => each.Behind.Extra.Score / each.Behind.Error);
            live = [leader, .. close.Take(room - 1).Select(each => each.Runner)];
        }

        drawn += samples + samples % 2;
        var best = samples < Math.Min(most, LeastSamples) ? usual : live.Prepend(usual).MinBy(runner => AtWorst(runner.Against(usual)))!;
        return [best, .. all.Where(runner => runner != best).OrderBy(runner => (runner.Samples == 0, runner.Against(best).Extra.Score))];

        static double AtWorst(Choice choice) => choice.Extra.Score + Caution * choice.Error;

        double Left() => allowance(PlayoutsLeft + played - before) - (played - before);
    }

    /// <summary>Plays every runner on a range of samples, and returns how many of them all have finished.</summary>
    private int Play(List<Runner> runners, int first, int end)
    {
        if (budget.Spent is not null)
            return 0;
        workers ??= [(playout, new(outlook, seed)), .. new (Playout, Scenario)?[threads.Size - 1]];
        runners.ForEach(runner => runner.Reserve(end));
        int[] firstUnfinished = [.. workers.Select(_ => end)];
        int next = first - 1;
        threads.Run(Work, share: end - first > 1);

        int finished = firstUnfinished.Min() - first;
        played += (long)finished * runners.Count;
        budget.Charge((long)finished * runners.Count);
        runners.ForEach(runner => runner.Accept(first + finished));
        return finished;

        void Work(int thread)
        {
            var (own, scenario) = workers[thread] ??= (new(outlook), new(outlook, seed));
            for (int sample; (sample = Interlocked.Increment(ref next)) < end;)
            {
                scenario.Draw(drawn + sample);
                foreach (var runner in runners)
                {
                    if (budget.Spent is not null)
                    {
                        firstUnfinished[thread] = sample;
                        return;
                    }

                    runner.Record(sample, own.Run(runner.First, runner.Planned, scenario));
                }
            }
        }
    }
}
