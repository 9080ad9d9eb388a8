using System.Globalization;
using System.Text.RegularExpressions;

namespace Yardstep.Formats.Tables;

/// <summary>A longest wait, or another length of time, as people write it: 30, 30 min, 1.5 h or 0:30.</summary>
/// <param name="Amount">How many units.</param>
/// <param name="Unit">The unit that the cell or its header names, if any.</param>
internal readonly partial record struct Duration(decimal Amount, WaitUnit? Unit)
{
    public const string Forms = "30, 30 min, 1.5 h or 0:30";

    private const decimal MostUnits = 1e10m;

    public decimal Minutes => Unit switch
    {
        WaitUnit.Seconds => Amount / 60,
        WaitUnit.Hours => Amount * 60,
        WaitUnit.Days => Amount * 60 * 24,
        _ => Amount,
    };

    /// <summary>A second is no exact number of minutes, so the last places are dropped before anyone rounds this up or down.</summary>
    public decimal InSteps(decimal minutesPerStep) => Unit == WaitUnit.Steps ? Amount : Math.Round(Minutes / minutesPerStep, 6);

    public static WaitUnit? UnitNamed(string word) => word.ToUpperInvariant() switch
    {
        "STEP" or "STEPS" or "MOVES" => WaitUnit.Steps,
        "S" or "SEC" or "SECS" or "SECONDS" => WaitUnit.Seconds,
        "M" or "MIN" or "MINS" or "MINUTE" or "MINUTES" => WaitUnit.Minutes,
        "H" or "HR" or "HRS" or "HOUR" or "HOURS" => WaitUnit.Hours,
        "DAYS" => WaitUnit.Days,
        _ => null,
    };

    public static Duration? Parse(string cell, WaitUnit? unitOfColumn)
    {
        if (OnTheClock().Match(cell) is { Success: true } clock)
        {
            bool hasHours = unitOfColumn != WaitUnit.MinutesAndSeconds || clock.Groups[3].Success;
            return new(hasHours ? (Part(1) * 60 + Part(2)) * 60 + Part(3) : Part(1) * 60 + Part(2), WaitUnit.Seconds);
        }

        var suffix = UnitSuffix().Match(cell);
        var unit = suffix.Success ? UnitNamed(suffix.Groups[1].Value) : unitOfColumn;
        string number = suffix.Success ? cell[..suffix.Index].TrimEnd() : cell;
        if (suffix.Success && unit is null || CellText.Number(number) is not { } amount)
            return null;
        return new(Math.Clamp(amount, -MostUnits, MostUnits), unit);

        int Part(int group) => int.Parse("0" + clock.Groups[group].Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9]))?\z")]
    private static partial Regex OnTheClock();

    [GeneratedRegex(@"(?<![A-Za-z])([A-Za-z]{1,8})\.?\z")]
    private static partial Regex UnitSuffix();
}

/// <summary>What a wait is counted in.</summary>
internal enum WaitUnit
{
    Steps,
    Seconds,
    Minutes,
    Hours,
    Days,

    /// <summary>Minutes, in a column where 30:00 is half an hour.</summary>
    MinutesAndSeconds,
}
