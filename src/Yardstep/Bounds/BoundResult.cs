using Yardstep.State;

namespace Yardstep.Bounds;

/// <summary>What the bounds found for one state. What it refers to is valid until they are asked about another.</summary>
/// <param name="Value">No plan through the state costs less. Above the threshold it may be less than could be shown.</param>
/// <param name="DecidedBy">The rule that has the last word on the value.</param>
/// <param name="Dual">The dead ends that are part of the value. Null if the state was given up before they were looked for.</param>
/// <param name="Order">What is certain about the order of the services, if anything.</param>
/// <param name="Ceiling">The order holds only in plans that cost less than this.</param>
internal readonly record struct BoundResult(
    long Value, Rules DecidedBy, DualSolution? Dual = null, Precedence? Order = null, long Ceiling = Problem.Infinite);
