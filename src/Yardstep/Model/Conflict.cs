namespace Yardstep;

/// <summary>Why no plan exists.</summary>
public sealed class Conflict
{
    internal Conflict(ConflictCause cause, StopReason stopReason)
    {
        Cause = cause;
        StopReason = stopReason;
    }

    /// <summary>Whether the windows are to blame, a lack of room, or the stacking rules.</summary>
    public ConflictCause Cause { get; }

    /// <summary>
    /// The ids of containers whose windows cannot all be kept, or of the one for which the stacking rules leave no place, if that is
    /// known. Empty when the bay is too full.
    /// </summary>
    public IReadOnlyList<string> Containers { get; internal init; } = [];

    /// <summary>Whether it is proved that the rest of <see cref="Containers"/> can be kept if any one is dropped.</summary>
    public bool Minimal { get; internal init; }

    /// <summary>A number of steps that, added to every window, makes a plan possible. Null if none is known.</summary>
    public int? WidenBy { get; internal init; }

    /// <summary>Whether it is proved that no smaller <see cref="WidenBy"/> will do.</summary>
    public bool WidenByProved { get; internal init; }

    /// <summary>The id of the container that cannot be reached for lack of a place for what covers it, if that is the trouble.</summary>
    public string? Unreachable { get; internal init; }

    /// <summary>The id of the container that cannot be stacked for lack of a place, if that is the trouble.</summary>
    public string? Unstackable { get; internal init; }

    /// <summary><see cref="StopReason.Proved"/> if all of the explanation is proved, or else the limit that stopped it.</summary>
    public StopReason StopReason { get; }

    /// <summary>Whether the bay cannot be pre-marshalled, for which no one container is to blame.</summary>
    internal bool Unsortable { get; init; }

    /// <summary>What a message calls the whole instance.</summary>
    internal string Whole { get; private set; } = "bay";

    /// <summary>The name of the block's bay that is to blame, since the crane relocates nothing out of it.</summary>
    internal string? Bay { get; private set; }

    /// <summary>The explanation of a conflict that was read from JSON, which lacks some of what went into it.</summary>
    internal string? Message { get; init; }

    /// <summary>The explanation in plain sentences.</summary>
    public override string ToString() => Message ?? ConflictText.Of(this, steps => steps == 1 ? "1 step" : $"{steps} steps");

    /// <summary>A copy that speaks of this instance, and perhaps of one of its bays, counted from 1.</summary>
    internal Conflict In(Instance instance, int? bay)
    {
        var copy = (Conflict)MemberwiseClone();
        copy.Whole = instance.Noun;
        copy.Bay = bay is not { } number ? null : instance.Bays![number - 1].Name is { } name ? SafeText.Quote(name) : $"{number}";
        return copy;
    }
}

/// <summary>What keeps a bay from having a plan.</summary>
public enum ConflictCause
{
    /// <summary>Without its windows the bay has a plan.</summary>
    Windows,

    /// <summary>Even without windows it has none: the crane has no room to work.</summary>
    TooFull,

    /// <summary>A limit came before either was proved.</summary>
    Unknown,

    /// <summary>Even without windows it has none, and its stacking rules take a place away that the crane needs.</summary>
    StackingRules,
}
