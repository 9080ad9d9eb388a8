namespace Yardstep.Planning;

/// <summary>A point on the frontier of relocations against delay.</summary>
public sealed class FrontierPoint
{
    internal FrontierPoint(Plan plan, bool proved)
    {
        Plan = plan;
        Proved = proved;
    }

    /// <summary>A plan that reaches the point. Its objective is under the instance's own weights.</summary>
    public Plan Plan { get; }

    /// <summary>The number of relocations.</summary>
    public int Relocations => Plan.Relocations;

    /// <summary>The steps that trucks and incoming containers wait, in all.</summary>
    public long Delay => Plan.RetrievalDelay + Plan.StackingDelay;

    /// <summary>Whether it is proved that no plan is better in one figure without being worse in the other.</summary>
    public bool Proved { get; }
}
