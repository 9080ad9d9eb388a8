namespace Yardstep.Planning;

/// <summary>What one level of flexibility buys.</summary>
public sealed class FlexibilityPoint
{
    internal FlexibilityPoint(int flexibility, SolveResult result)
    {
        Flexibility = flexibility;
        Result = result;
    }

    /// <summary>How many later trucks may be served before any one truck.</summary>
    public int Flexibility { get; }

    /// <summary>The solve at that level. It has no plan where the level is infeasible or a limit came first.</summary>
    public SolveResult Result { get; }
}
