using System.Globalization;
using System.Text.RegularExpressions;
using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>Puts the library's steps into clock times and minutes, where the bay has a clock.</summary>
internal static partial class Times
{
    /// <summary>A message in which each step is followed by its time: "step 4 (09:16)".</summary>
    public static string AddedTo(string message, Bay bay) =>
        bay.Clock is not { } clock ? message : QuoteOrStep().Replace(message, match =>
            int.TryParse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture, out int step) && step <= 2 * Limits.Steps
                ? $"{match.Value} ({clock.Format(step)})"
                : match.Value);

    /// <summary>A number of steps in words: "3 steps", or "12 minutes".</summary>
    public static string Duration(int steps, Bay bay) =>
        bay.Clock is { } clock ? Words.Count(steps * clock.MinutesPerMove, "minute") : Words.Count(steps, "step");

    /// <summary>A wait as <see cref="Bay.WaitOf"/> gives it, for a table.</summary>
    public static string? Wait(decimal? wait, Bay bay) =>
        wait is { } value ? Words.Number(Math.Round(value, 1)) + (bay.Clock is null ? "" : " min") : null;

    /// <summary>The mean and the longest wait of a plan's trucks, for a table.</summary>
    public static (string? Mean, string? Longest) Waits(Plan? plan, Bay bay)
    {
        var waits = (plan?.Moves ?? []).Where(move => move.Kind == MoveKind.Retrieve).Select(bay.WaitOf).ToList();
        return (Wait(waits.Average(), bay), Wait(waits.Max(), bay));
    }

    // Quoted ids are matched too, so that they are passed over whole.
    [GeneratedRegex(@"'[^']*'|\bstep ([0-9]{1,7})\b")]
    private static partial Regex QuoteOrStep();
}
