namespace Yardstep;

/// <summary>What the crane's handling and travel take, in steps. By default every move takes one, wherever the crane is.</summary>
public sealed record Crane
{
    /// <summary>The handling in a retrieval; at least 1.</summary>
    public int Retrieve { get; init; } = 1;

    /// <summary>The handling in a relocation; at least 1.</summary>
    public int Relocate { get; init; } = 1;

    /// <summary>The handling in a stacking; at least 1.</summary>
    public int Stack { get; init; } = 1;

    /// <summary>Starting and stopping the gantry, in each travel from one bay to another.</summary>
    public int Gantry { get; init; }

    /// <summary>Passing one position along the block.</summary>
    public int PerBay { get; init; }

    /// <summary>Moving the trolley one row.</summary>
    public int PerRow { get; init; }

    /// <summary>Whether a relocation may end in another bay.</summary>
    public bool AcrossBays { get; init; }

    /// <summary>Where it is at <see cref="Instance.Now"/>, or null if it is over its first pick-up.</summary>
    public CranePlace? At { get; init; }

    /// <summary>Whether every move takes one step.</summary>
    internal bool IsInstant => this is { Retrieve: 1, Relocate: 1, Stack: 1, Gantry: 0, PerBay: 0, PerRow: 0 };
}

/// <summary>A point that the crane can be over.</summary>
/// <param name="Bay">The bay, counted from 1 through <see cref="Instance.Bays"/>.</param>
/// <param name="Row">The stack within that bay, from 1, or 0 for its truck lane.</param>
public readonly record struct CranePlace(int Bay, int Row);
