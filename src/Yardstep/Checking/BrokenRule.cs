namespace Yardstep.Checking;

/// <summary>Why moves are not a plan.</summary>
public sealed class BrokenRule
{
    internal BrokenRule(PlanRule? rule, int? moveNumber, int? step, string cause)
    {
        Rule = rule;
        MoveNumber = moveNumber;
        Step = step;
        Cause = cause;
    }

    /// <summary>The move that breaks the rule, from 1. Null when each move is legal but work is left undone.</summary>
    public int? MoveNumber { get; }

    /// <summary>The step of that move.</summary>
    public int? Step { get; }

    /// <summary>What is wrong.</summary>
    public string Cause { get; }

    /// <summary>Null in a verdict that was read from JSON.</summary>
    internal PlanRule? Rule { get; }

    /// <summary>The move and the cause on one line.</summary>
    public override string ToString() =>
        MoveNumber is null ? Cause : FormattableString.Invariant($"move {MoveNumber}, at step {Step}: {Cause}");
}
