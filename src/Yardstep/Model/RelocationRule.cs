namespace Yardstep;

/// <summary>Which containers the crane may relocate.</summary>
public enum RelocationRule
{
    /// <summary>Any top container, at any step.</summary>
    Unrestricted,

    /// <summary>Only one that lies above a container of the earliest rank not yet retrieved.</summary>
    Restricted,
}
