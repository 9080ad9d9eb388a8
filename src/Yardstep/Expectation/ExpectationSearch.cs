using Yardstep.Solving;

namespace Yardstep.Expectation;

/// <summary>Solves the stochastic container relocation problem.</summary>
internal static class ExpectationSearch
{
    public static ExpectationResult Run(
        Instance instance, Reveal reveal, SolveOptions options, ExpectationRules disabled, CancellationToken cancellation)
    {
        Solver.ThrowIfOutOfRange(options);
        var budget = new Budget(options, null, cancellation);
        var bay = ClassicProblem.BayOf(instance, disabled);
        using var threads = new PassThreads(budget);
        var known = Interval.Unknown;
        try
        {
            foreach (var found in Passes(bay, reveal, threads, options))
            {
                if (found.Lower > found.Upper)
                    throw Solver.Defect("its bound on the expected relocations is above its policy's");
                if (found != known && ExpectationResult.FiguresOf(known = found) is (var objective, { } bound))
                    options.OnProgress?.Invoke(new(budget.Elapsed, budget.Nodes, null, bound) { Objective = objective });
            }
        }
        catch (OutOfMemoryException)
        {
            threads.Stop(StopReason.MemoryLimit);
        }

        var reason = known.IsWithin(0) ? StopReason.Proved : threads.Reason ?? StopReason.GapLimit;
        var settings = new SolveSettings(ClassicProblem.Essence(instance), options with { OnProgress = null, Hint = null });
        var (best, lowerBound) = ExpectationResult.FiguresOf(known);
        return new(reveal, best, lowerBound, reason, budget.Statistics) { Settings = settings };
    }

    /// <summary>What is known at the start and after each pass. While the gap is wide, half the work goes to the split policy.</summary>
    private static IEnumerable<Interval> Passes(RankedBay bay, Reveal reveal, PassThreads threads, SolveOptions options)
    {
        // An eighth is left for the tables of the split before, which may not be collected for a while.
        long eighth = ((long)options.MemoryLimitMegabytes << 20) / 8, lead = 0;
        var whole = new Narrowing(bay, reveal, threads, 6 * eighth);
        var split = new SplitPolicy(bay, reveal, threads, eighth);
        while (true)
        {
            var known = whole.Known.And(new(0, split.Upper));
            yield return known;
            if (known.IsWithin(options.Gap) || threads.Reason is not null)
                yield break;

            bool wantsSplit = lead > 0 && bay.Uses(ExpectationRules.Splitting) && !known.IsWithin(SplitPolicy.CloseEnough);
            lead += wantsSplit && split.Pass() is { } effort ? -effort : whole.Pass(options.Gap, split.Upper);
        }
    }
}
