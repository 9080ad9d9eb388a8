namespace Yardstep;

/// <summary>One thing that is wrong with an instance.</summary>
public sealed class InstanceProblem
{
    internal InstanceProblem(string place, string cause, string? containerId = null)
    {
        Place = place;
        Cause = cause;
        ContainerId = containerId;
    }

    /// <summary>
    /// Where it is: a path such as <c>containers[2].departure</c>, after a line and column if it was read from text.
    /// </summary>
    public string Place { get; }

    /// <summary>What is wrong there.</summary>
    public string Cause { get; }

    /// <summary>The container that it concerns, by which a reader of tables finds the row.</summary>
    internal string? ContainerId { get; }

    /// <summary>The place and the cause on one line.</summary>
    public override string ToString() => $"{Place}: {Cause}";
}
