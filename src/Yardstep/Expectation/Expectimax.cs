using System.Runtime.CompilerServices;
using Yardstep.State;

namespace Yardstep.Expectation;

/// <summary>One thread's depth-first search, which narrows a state's interval until it settles a question.</summary>
/// <remarks>
/// The question is a threshold and a width: is the value at least the one, or else what is it to within the other? A choice is worth its
/// least outcome and a draw its mean, at both ends of the interval. The question only says where to stop, so an interval is true whatever
/// was asked, and however early the search is stopped. The upper end of a relaxed state only ends its search, and reaches no real state.
/// </remarks>
internal sealed class Expectimax(RankedBay bay, ChanceBay start, IntervalTable? table, PassThreads threads, int thread)
{
    private readonly ExpectedBound bound = new(bay);
    private readonly FixedRoutes routes = new(bay);
    private readonly List<Level> levels = [new(bay, start)];
    private long nodes, reserved;

    /// <summary>What is known of the first state without a search.</summary>
    public Interval Estimate() => new(bound.Of(start), routes.Of(start));

    /// <summary>Narrows the first state's interval to a width, unless the pass ends first.</summary>
    public Interval Narrow(Interval known, long width)
    {
        known = Narrow(0, known, Interval.Stuck, width);
        threads.GiveBack(reserved);
        reserved = 0;
        return known;
    }

    private Interval Narrow(int depth, Interval known, long threshold, long width)
    {
        var level = levels[depth];
        if (table?.Find(level.Key.Read(level.State)) is { } stored)
            known = known.And(stored);
        if (known.Settles(threshold, width) || !TryExpand(depth))
            return known;

        long before = nodes - 1;
        known = level.State.Source < 0 ? Draw(depth, known, threshold, width) : Choose(depth, known, threshold, width);
        table?.Store(level.Key, known, nodes - before);
        return known;
    }

    private Interval Draw(int depth, Interval known, long threshold, long width)
    {
        var level = levels[depth];
        int count = level.State.ListDraws(level.Draws);
        var outcomes = level.Outcomes.AsSpan(0, count);
        for (int draw = 0; draw < count; draw++)
            outcomes[draw] = Estimate(depth, level.Draws[draw], width);

        // Threads begin at different outcomes, and meet each other's work in the table.
        int first = (int)(SearchKey.Mix((ulong)(thread * (depth + 1))) % (uint)count);
        long narrower = width - Interval.Rounding;
        for (int turn = 0; ; turn = (turn + 1) % count)
        {
            known = known.And(Interval.Mean(outcomes));
            if (known.Settles(threshold, width) || threads.IsOver)
                return known;

            // The open outcomes that have yet to have their turn share what the sum of the lower ends lacks.
            long lack = Math.Min(threshold, known.Upper - width) * count;
            int sharers = 0, draw = (first + turn) % count;
            for (int other = 0; other < count; other++)
            {
                lack -= outcomes[other].Lower;
                sharers += other >= turn && outcomes[(first + other) % count].Width > narrower ? 1 : 0;
            }

            if (outcomes[draw].Width > narrower)
            {
                long goal = Math.Min(Interval.Stuck, outcomes[draw].Lower + (lack + sharers - 1) / sharers);
                outcomes[draw] = Search(depth, level.Draws[draw], outcomes[draw], goal, narrower);
            }
        }
    }

    private Interval Choose(int depth, Interval known, long threshold, long width)
    {
        var (level, choices) = (levels[depth], levels[depth].Choices);
        choices.List(level.State);
        var outcomes = level.Outcomes.AsSpan(0, choices.Count);
        bool mayVanish = bay.Uses(ExpectationRules.Vanishing);
        var without = mayVanish ? Estimate(depth, ChanceBay.Vanish, 0) : Interval.Unknown;
        outcomes.Fill(Interval.Unknown);
        Raise(outcomes, choices, without);
        for (int choice = 0; choice < outcomes.Length; choice++)
        {
            if (choices[choice] != ChanceBay.Vanish && outcomes[choice].Lower + Interval.One < threshold)
                outcomes[choice] = outcomes[choice].And(Estimate(depth, choices[choice], width));
        }

        for (bool isFirst = true; ; isFirst = false)
        {
            known = known.And(Least(outcomes, out int best).Plus(Interval.One));
            if (known.Settles(threshold, width) || threads.IsOver)
                return known;

            // A choice that reaches this is of no more interest.
            long goal = Math.Min(threshold, known.Upper - width) - Interval.One;

            // If the best stack has failed, the cause may well be elsewhere, and one search without the blocker rules out the rest.
            long risk = choices.Risk(best);
            if (choices[best] == ChanceBay.Vanish || (mayVanish && !isFirst && AreSeveralBelow(goal, outcomes, choices, ref risk)))
            {
                mayVanish &= choices[best] == ChanceBay.Vanish;
                without = Search(depth, ChanceBay.Vanish, without, goal - risk, width);
                Raise(outcomes, choices, without);
            }
            else
            {
                outcomes[best] = Search(depth, choices[best], outcomes[best], goal, width);
            }
        }
    }

    private static Interval Least(ReadOnlySpan<Interval> outcomes, out int best)
    {
        long lower = Interval.Stuck, upper = Interval.Stuck;
        best = 0;
        for (int choice = 0; choice < outcomes.Length; choice++)
        {
            upper = Math.Min(upper, outcomes[choice].Upper);
            if (outcomes[choice].Lower < lower)
                (best, lower) = (choice, outcomes[choice].Lower);
        }

        return new(lower, upper);
    }

    /// <summary>Passes on to every choice what is known of the bay without the blocker.</summary>
    private static void Raise(Span<Interval> outcomes, Destinations choices, Interval without)
    {
        for (int choice = 0; choice < outcomes.Length; choice++)
        {
            var priced = without.Plus(choices.Risk(choice));
            outcomes[choice] = outcomes[choice].And(choices[choice] == ChanceBay.Vanish ? priced : priced.AsFloor());
        }
    }

    /// <summary>Also lowers the risk to the least of theirs.</summary>
    private static bool AreSeveralBelow(long goal, ReadOnlySpan<Interval> outcomes, Destinations choices, ref long risk)
    {
        int count = 0;
        for (int choice = 0; choice < outcomes.Length; choice++)
        {
            if (outcomes[choice].Lower < goal)
                (count, risk) = (count + 1, Math.Min(risk, choices.Risk(choice)));
        }

        return count > 1;
    }

    private Interval Estimate(int depth, int move, long width)
    {
        var (state, key) = (Follow(depth, move), levels[depth + 1].Key);
        if (state.IsDone)
            return default;
        if (table?.Find(key.Read(state)) is { } stored)
            return stored;

        // A proof finds its own policy, and gains too little from this one to pay for it.
        bool wantsPolicy = width > Interval.Tolerance && state.RelaxedThrough == 0;
        return new(bound.Of(state), wantsPolicy ? routes.Of(state) : Interval.Stuck);
    }

    private Interval Search(int depth, int move, Interval known, long threshold, long width)
    {
        Follow(depth, move);
        return Narrow(depth + 1, known, threshold, width);
    }

    private ChanceBay Follow(int depth, int move)
    {
        var child = levels[depth + 1].State;
        child.Follow(levels[depth].State, move);
        return child;
    }

    private bool TryExpand(int depth)
    {
        if (levels.Count == depth + 1)
        {
            if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
                threads.Stop(StopReason.MemoryLimit);
            levels.Add(new(bay, start));
        }

        if (threads.IsOver || (reserved == 0 && (reserved = threads.ReserveNodes()) == 0))
            return false;
        (reserved, nodes) = (reserved - 1, nodes + 1);
        return true;
    }

    /// <summary>What the search holds at one depth.</summary>
    private sealed class Level(RankedBay bay, ChanceBay start)
    {
        public ChanceBay State { get; } = new(start);
        public IntervalTable.Key Key { get; } = new(bay);
        public Destinations Choices { get; } = new(bay);
        public int[] Draws { get; } = new int[bay.LargestRank];
        public Interval[] Outcomes { get; } = new Interval[Math.Max(bay.Stacks.Length, bay.LargestRank)];
    }
}
