namespace Yardstep.Formats;

/// <summary>How a table numbers the bays of a block.</summary>
public enum BayNumbers
{
    /// <summary>Odd bays are 20 foot long, and each even one spans two of them.</summary>
    OddEven,

    /// <summary>The bays count 1, 2, 3.</summary>
    Consecutive,
}
