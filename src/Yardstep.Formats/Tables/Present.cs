using Yardstep.Formats.Reading;
using static System.FormattableString;
using static Yardstep.SafeText;

namespace Yardstep.Formats.Tables;

/// <summary>A table's clock under the option <c>--now</c>, and the first step on it in which the crane is free.</summary>
internal sealed record Present(Clock Clock, int Step)
{
    /// <summary>Steps count from 1, so the clock goes back by whole moves until every wait that has begun lies on it.</summary>
    public static Present Of(Placement placement, ReadOptions options, Findings findings)
    {
        var given = placement.Clock;
        if (options.Now is null)
            return new(given, options.RecordedNow ?? 1);

        // A move that would have begun before now cannot be made.
        long step = NowOption.Of(options, findings).Step ?? (placement.Now > given.Start ? given.StepAt(placement.Now.Value) + 1L : 1);
        long back = options.HasRecordedClock ? 0 : given.MovesBackTo(placement.Times.Values.Min());
        if (step + back > options.MostSteps + 1)
            throw findings.Fatal($"--now {Quote(options.Now)} is past the limit of {options.MostSteps} steps after the earliest time.");
        return new(given.Earlier(back), (int)(step + back));
    }

    public void Report(Placement placement, TableTimes times, ReadOptions options, Findings findings)
    {
        if (options.Now is null)
            return;
        var now = Clock.TimeOf(Step - 1);
        var written = NowOption.Of(options, findings);
        findings.Note($"The crane is free from {Clock.Format(now)}, which is the start of step {Step}.");
        if (NowOption.DoubtOf("--now", written.Step) is { } doubt)
            findings.Warn(doubt);

        // Nobody has been waiting since an appointment opened.
        string? earliest = placement.Times.Keys.Where(key => times.Written[key].Lasts is null).MinBy(key => placement.Times[key]);
        if (earliest is not null && now - placement.Times[earliest] is var waited && waited > Clock.LongestLookBack)
        {
            findings.Warn(
                Invariant($"{Quote(earliest)} is {waited.TotalHours:0.#} hours before now, and all that counts as waiting. ")
                    + "If nobody came, clear the time.",
                times.Places[earliest]);
        }

        // The latest time may lie nearer to the same hour of a later day.
        if (written.Time is { Date: null } && Clock.HasDate && placement.Times.Values.Max() - now > TimeSpan.FromHours(12))
            findings.Warn(Invariant($"--now {Quote(options.Now)} has no date, and is taken to be on {now:yyyy-MM-dd}."));
    }
}
