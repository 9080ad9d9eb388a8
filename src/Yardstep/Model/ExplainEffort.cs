namespace Yardstep;

/// <summary>How much work goes into the <see cref="Conflict"/> of a bay that has no plan.</summary>
public enum ExplainEffort
{
    /// <summary>A fixed number of nodes and a few seconds at most, so that a quick proof stays a quick solve.</summary>
    Quick,

    /// <summary>All that the limits of the solve have left.</summary>
    Full,

    /// <summary>None: the result has no conflict.</summary>
    None,
}
