using Yardstep.Solving;

namespace Yardstep.Planning;

public static partial class Planner
{
    /// <summary>Runs <see cref="Tradeoff"/> on a thread of its own, outside the thread pool.</summary>
    public static Task<Tradeoff<FrontierPoint>> TradeoffAsync(
        Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => Tradeoff(instance, options, cancellationToken));

    /// <summary>Runs <see cref="TradeoffByFlexibility"/> on a thread of its own, outside the thread pool.</summary>
    /// <inheritdoc cref="TradeoffByFlexibility"/>
    public static Task<Tradeoff<FlexibilityPoint>> TradeoffByFlexibilityAsync(
        Instance instance, int upTo, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => TradeoffByFlexibility(instance, upTo, options, cancellationToken));

    /// <summary>Runs <see cref="Suggest"/> on a thread of its own, outside the thread pool.</summary>
    /// <inheritdoc cref="Suggest"/>
    public static Task<Suggestion> SuggestAsync(
        Instance instance, string container, int from, int to, SolveOptions? options = null,
        CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => Suggest(instance, container, from, to, options, cancellationToken));

    /// <summary>Runs <see cref="SuggestAmong"/> on a thread of its own, outside the thread pool.</summary>
    /// <inheritdoc cref="SuggestAmong"/>
    public static Task<Suggestion> SuggestAmongAsync(
        Instance instance, string container, IEnumerable<int> departures, SolveOptions? options = null,
        CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => SuggestAmong(instance, container, departures, options, cancellationToken));

    /// <summary>Runs <see cref="Replan"/> on a thread of its own, outside the thread pool.</summary>
    /// <inheritdoc cref="Replan"/>
    public static Task<SolveResult> ReplanAsync(
        Instance instance, IReadOnlyList<Move> done, int through, SolveOptions? options = null,
        CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => Replan(instance, done, through, options, cancellationToken));
}
