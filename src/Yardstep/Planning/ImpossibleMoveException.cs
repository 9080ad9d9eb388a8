using Yardstep.Checking;

namespace Yardstep.Planning;

/// <summary>A move that is said to be done cannot have been made in this bay.</summary>
public sealed class ImpossibleMoveException : Exception
{
    internal ImpossibleMoveException(BrokenRule brokenRule)
        : base(brokenRule.ToString()) => BrokenRule = brokenRule;

    /// <summary>The move, and why it is impossible.</summary>
    public BrokenRule BrokenRule { get; }
}
