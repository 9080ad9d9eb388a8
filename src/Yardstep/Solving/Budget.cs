using System.Diagnostics;
using Yardstep.State;

namespace Yardstep.Solving;

/// <summary>One set of limits, spent over many searches.</summary>
internal sealed class Budget(SolveOptions options, SolveStatistics? alreadySpent, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private Plan? cheapest;
    private decimal highestBound;

    public SolveOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public long Nodes { get; private set; } = alreadySpent?.Nodes ?? 0;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started) + (alreadySpent?.Elapsed ?? TimeSpan.Zero);

    public SolveStatistics Statistics => new(Elapsed, Nodes);

    /// <summary>The limit that has been reached, or null while there is something left.</summary>
    public StopReason? Spent =>
        cancellation.IsCancellationRequested || options.IsStopFlagSet ? StopReason.Cancelled
        : Elapsed >= options.TimeLimit ? StopReason.TimeLimit
        : Nodes >= options.NodeLimit ? StopReason.NodeLimit
        : null;

    /// <summary>The limits of a search that may use one of so many equal parts of what is left.</summary>
    public SolveOptions Share(int parts) => options with
    {
        TimeLimit = options.TimeLimit is { } time ? TimeSpan.FromTicks(Math.Max(1, (time - Elapsed).Ticks / parts)) : null,
        NodeLimit = options.NodeLimit is { } nodes ? Math.Max(1, (nodes - Nodes) / parts) : null,
        OnProgress = null,
        Hint = null,
    };

    /// <summary>The same, but under a node limit on one thread, since only then does a search give the same plan every time.</summary>
    public SolveOptions ShareToRepeat(int parts) => Share(parts) with { Threads = options.NodeLimit is null ? options.Threads : 1 };

    /// <summary>A budget for one part of the work, whose nodes are then to be charged to this.</summary>
    public Budget Part(SolveOptions share) => new(share, null, cancellation);

    public SolveResult Run(SearchRequest request)
    {
        var result = Solver.Solve(request, cancellation);
        Charge(result.Statistics.Nodes);
        return result;
    }

    /// <summary>Runs a search, and tells the caller's <see cref="SolveOptions.OnProgress"/> where the whole answer stands.</summary>
    /// <param name="request">The search.</param>
    /// <param name="forAnswer">What its progress means for the answer: a plan among the choices, and a bound on them all.</param>
    public SolveResult Run(SearchRequest request, Func<SolveProgress, (Plan? Plan, decimal Bound)> forAnswer)
    {
        return Run(options.OnProgress is null ? request : request with { Options = request.Options with { OnProgress = Report } });

        void Report(SolveProgress ofSearch)
        {
            var (plan, bound) = forAnswer(ofSearch);
            if (cheapest is null || plan?.Objective < cheapest.Objective)
                cheapest = plan;
            highestBound = Math.Max(highestBound, Decimals.Trimmed(bound));
            options.OnProgress(new(Elapsed, Nodes + ofSearch.Nodes, cheapest, highestBound));
        }
    }

    public void Charge(long nodes) => Nodes += nodes;

    /// <summary>
    /// Asks the open questions in rounds, each with an equal share of what is left, so that a hard one cannot starve the
    /// rest. One that runs out of its share is asked again with what the others have left over.
    /// </summary>
    /// <param name="open">The questions that are not yet answered.</param>
    /// <param name="ask">Works on a question with one <see cref="Share"/> of so many parts.</param>
    /// <returns>The limit that left a question open, or <see cref="StopReason.Proved"/>.</returns>
    public StopReason Divide<T>(Func<IEnumerable<T>> open, Func<T, int, StopReason> ask)
    {
        HashSet<T> givenUp = [], askedThisRound = [];
        StopReason? lastLimit = null;
        while (open().Where(question => !givenUp.Contains(question)).ToList() is [_, ..] questions)
        {
            if (Spent is { } limit)
                return limit;
            if (questions.All(askedThisRound.Contains))
                askedThisRound.Clear();
            questions.RemoveAll(askedThisRound.Contains);

            askedThisRound.Add(questions[0]);
            var reason = ask(questions[0], questions.Count);
            if (reason is StopReason.Proved or StopReason.GapLimit or StopReason.MemoryLimit)
            {
                givenUp.Add(questions[0]);
                lastLimit = reason == StopReason.Proved ? lastLimit : reason;
            }
            else if (questions.Count == 1 && open().Any())
            {
                return reason;
            }
        }

        return open().Any() ? lastLimit ?? throw Solver.Defect("its proofs contradict its plans") : StopReason.Proved;
    }
}
