using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>Puts the library's steps into clock times and minutes, where the bay has a clock.</summary>
internal static class Times
{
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
}
