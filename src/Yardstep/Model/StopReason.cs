namespace Yardstep;

/// <summary>Why a solve ended.</summary>
public enum StopReason
{
    /// <summary>It proved its plan best, or that there is none.</summary>
    Proved,

    /// <summary>It reached <see cref="SolveOptions.TimeLimit"/>.</summary>
    TimeLimit,

    /// <summary>It reached <see cref="SolveOptions.NodeLimit"/>.</summary>
    NodeLimit,

    /// <summary>It could not go on within <see cref="SolveOptions.MemoryLimitMegabytes"/>, or the process ran out of memory.</summary>
    MemoryLimit,

    /// <summary>It reached <see cref="SolveOptions.Gap"/>.</summary>
    GapLimit,

    /// <summary>Its token was cancelled.</summary>
    Cancelled,
}
