namespace Yardstep;

/// <summary>How containers with the same departure rank in the service order.</summary>
public enum Ties
{
    /// <summary>By their place in <see cref="Instance.Containers"/>.</summary>
    Listed,

    /// <summary>They share a rank, and leave in any order.</summary>
    Any,
}
