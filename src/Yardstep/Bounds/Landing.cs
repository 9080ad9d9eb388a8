namespace Yardstep.Bounds;

/// <summary>What a state's bound knows of where a move puts its container down.</summary>
internal enum Landing : byte
{
    /// <summary>It is a retrieval, or the bound tells the destinations so well apart that one search for several would not pay.</summary>
    Apart,

    MayStay,

    /// <summary>Every plan within the threshold relocates it again, before the earliest rank under it has left.</summary>
    MovesAgain,
}
