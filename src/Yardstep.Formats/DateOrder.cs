namespace Yardstep.Formats;

/// <summary>How to read a date such as 03/04/26. A four-digit year in front always means year, month, day.</summary>
public enum DateOrder
{
    /// <summary>3 April 2026.</summary>
    DayFirst,

    /// <summary>4 March 2026.</summary>
    MonthFirst,

    /// <summary>26 April 2003.</summary>
    YearFirst,
}
