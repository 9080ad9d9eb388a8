using Yardstep.Formats;

namespace Yardstep.Cli.Views;

/// <summary>Puts the library's steps into clock times, minutes and seconds, where it is known how long they are.</summary>
internal static class Times
{
    /// <summary>A number of steps in words: "3 steps", "12 minutes" or "2 minutes 5 seconds".</summary>
    public static string Duration(int steps, Bay bay) =>
        bay.SecondsPerStep * steps is { } seconds ? InWords(seconds)
        : bay.Clock is { } clock ? Words.Count(steps * clock.MinutesPerMove, "minute")
        : Words.Count(steps, "step");

    /// <summary>When a step ends: its clock time, or its seconds from the start. Null if only its number is known.</summary>
    public static string? Moment(int step, Bay bay) =>
        bay.Clock?.Format(step) ?? (bay.SecondsPerStep * step is { } seconds ? Seconds(seconds) : null);

    /// <summary>As <see cref="Bay.DueText"/>, but in seconds where the table's numbers are.</summary>
    public static string? Due(Move move, Bay bay) =>
        bay is { Clock: null, IsFromTable: true } && bay.DueStep(move) is { } step ? Total(step, bay) : bay.DueText(move);

    /// <summary>A wait as <see cref="Bay.WaitOf"/> gives it, for a table.</summary>
    public static string? Wait(decimal? wait, Bay bay) =>
        wait is not { } value ? null
        : bay is { Clock: null, SecondsPerStep: { } perStep } ? Seconds(Math.Round(value * perStep, 1))
        : Words.Number(Math.Round(value, 1)) + (bay.Clock is null ? "" : " min");

    /// <summary>The mean and the longest wait of a plan's trucks, for a table.</summary>
    public static (string? Mean, string? Longest) Waits(Plan? plan, Bay bay)
    {
        var waits = (plan?.Moves ?? []).Where(move => move.Kind == MoveKind.Retrieve).Select(bay.WaitOf).ToList();
        return (Wait(waits.Average(), bay), Wait(waits.Max(), bay));
    }

    /// <summary>What totals are counted in: seconds with a crane in seconds, and else steps.</summary>
    public static string Unit(Bay bay) => bay.SecondsPerStep is null ? "steps" : "seconds";

    /// <summary>Some steps in that unit.</summary>
    public static string Total(long steps, Bay bay) => Words.Number(steps * (bay.SecondsPerStep ?? 1));

    public static string Seconds(decimal seconds) => $"{Words.Number(seconds)} s";

    public static string InWords(decimal seconds)
    {
        (decimal Count, string Noun)[] parts =
            [(Math.Floor(seconds / 3600), "hour"), (Math.Floor(seconds / 60 % 60), "minute"), (seconds % 60, "second")];
        return seconds == 0 ? "0 seconds"
            : string.Join(' ', parts.Where(part => part.Count > 0).Select(part => Words.Count(part.Count, part.Noun)));
    }
}
