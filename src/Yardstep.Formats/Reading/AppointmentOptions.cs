using Yardstep.Formats.Tables;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Reading;

/// <summary>Reads <see cref="ReadOptions.AppointmentLength"/> and <see cref="ReadOptions.Notice"/>.</summary>
internal static class AppointmentOptions
{
    public const string LengthForms = "a length of time above 0, such as 60, 15 min, 1.5 h or 0:30";
    public const string NoticeForms = "a length of time, such as 0, 5, 10 min or 90 s";

    // Past any limit on steps, and yet a date can be so much later.
    private const decimal MostMinutes = 2_000_000_000;

    public static Duration? ParseNotice(string text) =>
        Duration.Parse(text.Trim(), null) is { Amount: >= 0 } span && (span.Unit != WaitUnit.Steps || decimal.IsInteger(span.Amount))
            ? span
            : null;

    public static Duration? ParseLength(string text) => ParseNotice(text) is { Amount: > 0 } span ? span : null;

    public static Duration? LengthIn(ReadOptions options, Findings findings) => options.AppointmentLength is not { } text ? null
        : ParseLength(text) ?? throw findings.Fatal($"--appointment-length {Quote(text)} is not {LengthForms}.");

    /// <summary>What a length means in a table that has clock times.</summary>
    public static TimeSpan? OnClock(Duration? length, ReadOptions options) => length is not { } span ? null
        : new(Clock.TicksOf(Math.Min(MostMinutes, span.Unit == WaitUnit.Steps ? span.Amount * options.MinutesPerStep : span.Minutes)));

    /// <summary>The notice is rounded down, so that nothing is known earlier than it really is.</summary>
    public static Bay WithNotice(Bay bay, ReadOptions options, Findings findings)
    {
        if (options.Notice is not { } text)
            return bay;
        var notice = ParseNotice(text) ?? throw findings.Fatal($"--notice {Quote(text)} is not {NoticeForms}.");
        decimal exact = InSteps(notice, bay, options)
            ?? throw findings.Fatal($"--notice {Quote(text)} has a unit, but the file counts in steps and does not say how long they are.");
        decimal steps = Math.Floor(exact);
        if (UnitOf(notice, bay) == WaitUnit.Steps && steps != exact)
            throw findings.Fatal($"--notice {Quote(text)} is not a whole number of steps.");
        if (steps > bay.Instance.MostSteps)
            throw findings.Fatal($"--notice {Quote(text)} is past the limit of {bay.Instance.MostSteps} steps.");
        if (steps != exact)
            findings.Note($"--notice {Escape(text)} is rounded down to {steps} {(steps == 1 ? "step" : "steps")}.");
        OptionChecks.WarnOfIdle("nothing has an appointment", findings, ("--notice", !bay.AsBooked.HasAppointments));
        return bay.With(bay.Instance.WithNotice((int)steps));
    }

    /// <summary>A length of time in a bay's steps, or null if it has a unit and the bay does not say how long they are.</summary>
    public static decimal? InSteps(Duration span, Bay bay, ReadOptions options) =>
        UnitOf(span, bay) is var unit && unit != WaitUnit.Steps && bay is { IsFromTable: false, SecondsPerStep: null }
            ? null
            : (span with { Unit = unit }).InSteps(bay.Clock?.MinutesPerMove ?? bay.SecondsPerStep / 60 ?? options.MinutesPerStep);

    /// <summary>A bare number is in what the file's own times are in.</summary>
    public static WaitUnit UnitOf(Duration span, Bay bay) => span.Unit ?? (bay.Clock is not null ? WaitUnit.Minutes
        : bay is { IsFromTable: true, SecondsPerStep: not null } ? WaitUnit.Seconds
        : WaitUnit.Steps);
}
