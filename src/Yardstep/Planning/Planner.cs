using Yardstep.Solving;

namespace Yardstep.Planning;

/// <summary>
/// Answers a planner's questions. The limits in <see cref="SolveOptions"/> hold for a whole answer, and a cancelled call
/// returns what it has. Only <see cref="Replan"/> uses a hint. An appointment is taken at its middle, and the answer warns of that.
/// </summary>
public static partial class Planner
{
    /// <summary>The most pickup times that one suggestion compares.</summary>
    internal const int MostCandidates = 1000;

    /// <summary>
    /// Finds the frontier of relocations against total delay, retrieval plus stacking: every pair that no plan improves in one
    /// figure without worsening the other, with a plan for each. The instance's weights, and its containers', play no part, and nor
    /// does the crane's time.
    /// </summary>
    public static Tradeoff<FrontierPoint> Tradeoff(
        Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new Frontier(KnownTimes.AtMiddles(instance), BudgetOf(options, cancellationToken)).Solve()
            .WithWarnings(Middles.Warnings(instance));
    }

    /// <summary>Solves the bay at each flexibility from 0 up. Levels beyond the number of other trucks are left out.</summary>
    /// <param name="instance">The bay; its own flexibility plays no part.</param>
    /// <param name="upTo">The highest level.</param>
    /// <param name="options">The limits.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Tradeoff<FlexibilityPoint> TradeoffByFlexibility(
        Instance instance, int upTo, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentOutOfRangeException.ThrowIfNegative(upTo);
        return FlexibilityLevels.Solve(KnownTimes.AtMiddles(instance), upTo, BudgetOf(options, cancellationToken))
            .WithWarnings(Middles.Warnings(instance));
    }

    /// <summary>Prices each pickup time in a range for one container. Its truck is listed last in its step.</summary>
    /// <param name="instance">The bay with the trucks that are booked so far.</param>
    /// <param name="container">Its id. If it has a truck, a new one takes its place, with a window of the same length.</param>
    /// <param name="from">The first step to try.</param>
    /// <param name="to">The last step to try. The range may have up to 1,000 steps.</param>
    /// <param name="options">The limits.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">There is no such container, or the range is empty or past a limit.</exception>
    /// <exception cref="InvalidInstanceException">With that truck, the bay's costs would pass a limit.</exception>
    public static Suggestion Suggest(
        Instance instance, string container, int from, int to, SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(container);
        ArgumentOutOfRangeException.ThrowIfLessThan(from, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(to, Math.Min(instance.MostSteps, from + (MostCandidates - 1L)));
        return SuggestAmong(instance, container, Enumerable.Range(from, to - from + 1), options, cancellationToken);
    }

    /// <summary>Prices the given pickup times, as <see cref="Suggest"/> does a range. Where steps are seconds, try one a minute.</summary>
    /// <param name="instance">The bay or block with the trucks that are booked so far.</param>
    /// <param name="container">Its id. If it has a truck, a new one takes its place, with a window of the same length.</param>
    /// <param name="departures">Up to 1,000 steps to try, in any order.</param>
    /// <param name="options">The limits.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">There is no such container, or no step, or the steps are past a limit.</exception>
    /// <exception cref="InvalidInstanceException">With that truck, the costs would pass a limit.</exception>
    public static Suggestion SuggestAmong(
        Instance instance, string container, IEnumerable<int> departures, SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(container);
        ArgumentNullException.ThrowIfNull(departures);
        int[] steps = [.. departures.Take(MostCandidates + 1).Order()];
        if (steps.Length is 0 or > MostCandidates || steps[0] < 1 || steps[^1] > instance.MostSteps)
        {
            throw new ArgumentOutOfRangeException(nameof(departures), FormattableString.Invariant(
                $"There must be from 1 to {MostCandidates:N0} steps, each from 1 to {instance.MostSteps:N0}."));
        }

        var timed = KnownTimes.AtMiddles(instance);
        var wanted = timed.Containers.FirstOrDefault(known => known.Id == container)
            ?? throw new ArgumentException($"The instance has no container {SafeText.Quote(container)}.", nameof(container));
        return new PickupTimes(timed, wanted, BudgetOf(options, cancellationToken)).Suggest([.. steps.Distinct()])
            .WithWarnings(Middles.Warnings(instance));
    }

    /// <summary>
    /// Keeps a plan's moves up to a step as already made, and finds the best way on from the next step. The result is the whole
    /// plan, and its warnings list the rules that the past has broken. A move that is under way at that step counts as made, unless it
    /// now breaks a rule or would let a window run out.
    /// </summary>
    /// <param name="instance">The bay as it stood before the plan, with the times as they are now known.</param>
    /// <param name="done">The earlier plan. Its later moves serve as a hint where they still fit.</param>
    /// <param name="through">The last step that lies in the past.</param>
    /// <param name="options">The limits.</param>
    /// <param name="cancellationToken">Stops the solve.</param>
    /// <exception cref="ImpossibleMoveException">A move up to that step is physically impossible.</exception>
    /// <exception cref="InvalidInstanceException">From so late a step, the bay's costs would pass a limit.</exception>
    public static SolveResult Replan(
        Instance instance, IReadOnlyList<Move> done, int through, SolveOptions? options = null,
        CancellationToken cancellationToken = default) =>
        History.Around(options, watched => After(instance, done, through).Solve(watched, cancellationToken));

    /// <summary>
    /// The bay as a plan's moves up to a step have left it: an instance whose <see cref="Instance.Now"/> is the next step, without the
    /// containers that have left, and with how often each truck has been overtaken and where the crane is. The moves need only have been
    /// possible. A move that is under way counts as made, as in <see cref="Replan"/>, and the snapshot is then of the step after its last.
    /// It keeps the appointments.
    /// </summary>
    /// <param name="instance">The bay as it stood before those moves.</param>
    /// <param name="done">The plan. Moves that begin later play no part.</param>
    /// <param name="through">The last step that lies in the past.</param>
    /// <exception cref="ImpossibleMoveException">A move up to that step is physically impossible.</exception>
    /// <exception cref="InvalidInstanceException">From so late a step, the bay's costs would pass a limit.</exception>
    public static Instance Snapshot(Instance instance, IReadOnlyList<Move> done, int through) => After(instance, done, through).Snapshot();

    private static Replanning After(Instance instance, IReadOnlyList<Move> done, int through)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(done);
        ArgumentOutOfRangeException.ThrowIfNegative(through);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(through, instance.MostSteps);
        if (done.Any(move => move?.Container is null))
            throw new ArgumentException("A move, or its container, is null.", nameof(done));
        return new(instance, done, through);
    }

    private static Budget BudgetOf(SolveOptions? options, CancellationToken cancellation)
    {
        options ??= new SolveOptions();
        Solver.ThrowIfOutOfRange(options);
        return new(options, null, cancellation);
    }
}
