using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>What the bounds found for one state. What it refers to is valid until they are asked about another.</summary>
/// <param name="Priced">The bound to which <see cref="ReducedCosts"/> may add the prices of moves.</param>
/// <param name="DecidedBy">The rule that has the last word on the value.</param>
/// <param name="Dual">The dead ends that are part of the first bound. Null if the state was given up before they were looked for.</param>
/// <param name="Order">What is certain about the order of the services, if anything.</param>
/// <param name="Ceiling">The order holds only in plans that cost less than this.</param>
internal readonly record struct BoundResult(
    long Priced, Rules DecidedBy, DualSolution? Dual = null, Precedence? Order = null, long Ceiling = Problem.Infinite)
{
    /// <summary>A second bound, which may have charged for the same moves as the first.</summary>
    public long Floor { get; init; }

    /// <summary>Whether the second bound is that of a <see cref="Rush"/>, with flexibility 0 and nothing to come.</summary>
    public bool IsBeforeRush { get; init; }

    /// <summary>The part of both bounds, and of the ceiling, that the <see cref="Bounds.Surcharge"/> has added.</summary>
    public long Surcharge { get; init; }

    /// <summary>No plan through the state costs less. Above the threshold it may be less than could be shown.</summary>
    public long Value => Math.Max(Priced, Floor);

    /// <summary>Whether all that is left to decide is how to sort the bay.</summary>
    public bool IsSortingOnly => IsBeforeRush && DecidedBy == Rules.Sorting;

    public BoundResult Plus(long surcharge) => this with
    {
        Priced = Problem.Sum(surcharge, Priced),
        Floor = Problem.Sum(surcharge, Floor),
        Ceiling = Problem.Sum(surcharge, Ceiling),
        Surcharge = surcharge,
    };

    public BoundResult AtLeast(long bound, Rules rule) => bound > Value ? this with { Floor = bound, DecidedBy = rule } : this;
}
