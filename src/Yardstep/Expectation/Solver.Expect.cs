using Yardstep.Expectation;
using Yardstep.Solving;

namespace Yardstep;

public static partial class Solver
{
    /// <summary>
    /// Finds the least expected number of relocations, when the containers of each rank leave in a random order. Relocations are
    /// restricted, and only they count: windows, flexibility, ties and weights play no part. The heights of the stacks hold.
    /// </summary>
    /// <param name="instance">One bay. Containers with the same departure, or the same appointment, share a rank.</param>
    /// <param name="reveal">When the crane learns the order.</param>
    /// <param name="options">The limits; by default none but on memory. Progress has an objective and a bound, but no plan.</param>
    /// <param name="cancellationToken">Stops the search, which then returns what it knows. It does not throw.</param>
    /// <exception cref="InvalidInstanceException">
    /// It has several bays, an incoming container, a container with a stacking rule, or appointments that overlap and differ.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">A limit, or <paramref name="reveal"/>, is out of range.</exception>
    public static ExpectationResult Expect(
        Instance instance, Reveal reveal, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (reveal is not (Reveal.Online or Reveal.Batch))
            throw new ArgumentOutOfRangeException(nameof(reveal), "It must be Online or Batch.");
        var history = new History(options);
        var result = ExpectationSearch.Run(instance, reveal, history.Options, ExpectationRules.None, cancellationToken);
        result.History = history.EndingWith(result.Statistics, result.Objective, result.LowerBound);
        return result;
    }

    /// <summary>Runs <see cref="Expect"/> on a thread of its own, outside the thread pool.</summary>
    /// <inheritdoc cref="Expect"/>
    public static Task<ExpectationResult> ExpectAsync(
        Instance instance, Reveal reveal, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        OffThePool.Run(() => Expect(instance, reveal, options, cancellationToken));
}
