using System.Globalization;
using Yardstep.Formats;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Times;

public class ClockTests
{
    [Fact]
    public void An_instant_has_one_step_at_any_offset()
    {
        var start = new DateTimeOffset(2026, 10, 25, 1, 0, 0, TimeSpan.FromHours(2));
        var (moves, seconds) = (Clock.StartingAt(start, TimeSpan.FromMinutes(4)), Clock.StartingAt(start, TimeSpan.FromSeconds(1)));

        Assert.Equal(46, moves.StepOf(new DateTimeOffset(2026, 10, 25, 3, 1, 0, TimeSpan.FromHours(1))));
        Assert.Equal(86_400, seconds.StepOf(start.AddDays(1).ToUniversalTime()));
        Assert.True(start.AddMinutes(60).EqualsExact(moves.InstantOf(15)));
        Assert.Equal(moves, Clock.Parse(start.ToString("O")));
        Assert.Throws<ArgumentOutOfRangeException>(() => Clock.StartingAt(start, TimeSpan.Zero));
    }

    [Fact]
    public void A_clock_without_an_offset_reads_an_instant_off_its_wall_clock_and_gives_none()
    {
        var clock = Clock.Parse("09:00");

        Assert.Equal(4, clock.StepOf(new DateTimeOffset(2026, 12, 21, 9, 15, 0, TimeSpan.FromHours(-5))));
        Assert.Equal(4, clock.StepOf(new(2026, 12, 21, 9, 15, 0)));
        Assert.Throws<InvalidOperationException>(() => clock.InstantOf(4));
    }

    [Theory]
    [InlineData("09:00", "09:15|09:16|09:16:01|09:00|08:00", "4 4 5 1 1")]
    [InlineData("09:00", "03:00|02:59|09:04", "1 270 1")]
    [InlineData("11:00 AM", "12:00 PM|12:00 AM|1 pm|24:00", "15 195 30 195")]
    [InlineData(null, "23:50|00:10", "1 6")]
    [InlineData(null, "00:02|00:10", "1 3")]
    [InlineData(null, "06:00|14:00|21:00", "1 121 226")]
    [InlineData("00:00", "23:55|00:10", "1 3")]
    [InlineData("19:00", "19:30|06:00|10:00|18:50", "8 165 225 1")]
    [InlineData("19:00", "19:30|06:00|10:00|14:00", "8 165 225 285")]
    [InlineData("00:00", "00:10|10:00|15:00|23:00", "3 150 225 345")]
    [InlineData("23:00", "2026-12-22 00:10|2026-12-23 00:10", "18 378")]
    [InlineData("00:10", "2026-12-21 23:50|2026-12-22 00:30", "1 5")]
    [InlineData("2026-12-21 23:00", "23:10|00:10", "3 18")]
    [InlineData(null, "2026-12-21 23:50|00:10", "1 6")]
    [InlineData("02:00", "2026-10-25T02:50+02:00|2026-10-25T02:10+01:00", "13 18")]
    [InlineData("2026-12-21T08:00Z", "2026-12-21 09:15+01:00", "4")]
    [InlineData(null, "03/04/2026 09:10|03/04/2026 09:20", "1 4")]
    [InlineData(null, "12/04/2026 23:58|13/04/2026 00:02", "1 2")]
    [InlineData(null, "04/12/2026 23:58|04/13/2026 00:02", "1 2")]
    public void Times_become_steps(string? start, string times, string steps) =>
        Assert.Equal(steps, string.Join(' ', Read(Leaving(times.Split('|')), new() { Start = start }).Departures()));

    [Theory]
    [InlineData(DateOrder.DayFirst, 1 + 360)]
    [InlineData(DateOrder.MonthFirst, 1 + 31 * 360)]
    [InlineData(DateOrder.YearFirst, 1 + 366 * 360)]
    public void The_date_order_settles_a_date_that_reads_both_ways(DateOrder order, int step) =>
        Assert.Equal([1, step], Read(Leaving("03/04/26 09:00", "04/04/26 09:00"), new() { DateOrder = order }).Departures());

    [Fact]
    public void Dates_that_fit_no_one_order_are_refused() =>
        Assert.Contains("line 3", Refusal(Leaving("13/04/2026 09:00", "04/13/2026 09:00")));

    [Fact]
    public void A_date_that_would_be_a_guess_is_not_recorded() =>
        Assert.Equal("09:06", Read(Leaving("03/04/2026 09:10")).Clock.StartText);

    [Fact]
    public void Trucks_in_one_step_keep_the_order_of_their_times_and_then_of_the_table() => Assert.Equal(
        ["c1", "c2", "c0"], Read(Leaving("09:03", "09:01", "09:01"), Morning).Instance.Containers.Select(each => each.Id));

    [Theory]
    [InlineData(4)]
    [InlineData(2.5)]
    [InlineData(0.7)]
    public void A_window_ends_at_the_last_step_that_keeps_the_promise_in_real_minutes(decimal minutesPerMove)
    {
        for (int minute = 1; minute < 20; minute++)
        {
            for (int wait = 4; wait < 14; wait++)
            {
                string row = $"A,,,09:{minute:00},09:{minute:00},{wait},{wait}";
                var container = Read(Header + row, Morning with { MinutesPerMove = minutesPerMove }).Instance.Containers[0];
                int last = container.Departure.Value + container.MaxRetrievalDelay.Value;
                Assert.True(last * minutesPerMove <= minute + wait && (last + 1) * minutesPerMove > minute + wait, row);
                Assert.Equal(container.MaxRetrievalDelay, container.MaxStackingDelay);
            }
        }
    }

    [Theory]
    [InlineData("23:50|00:10")]
    [InlineData("00:01:30|05:00")]
    [InlineData("03/04/2026 00:02|03/04/2026 11:00")]
    [InlineData("2026-10-25T02:50+02:00|2026-10-25T02:10+01:00")]
    [InlineData("09:10:00-10:00|09:30:00-10:00")]
    [InlineData("01:10:00-05:00|01:30:00-05:00")]
    public void A_recorded_clock_gives_an_updated_table_the_same_steps(string times)
    {
        string[] both = times.Split('|');
        var first = Read(Leaving(both), new() { MinutesPerMove = 2.5m });
        var recorded = Clock.Parse(first.Clock.StartText, first.Clock.MinutesPerMove);
        Assert.Equal(first.Departures()[1], Read(Leaving("", both[1]), new ReadOptions().On(recorded)).Departures()[1]);
    }

    [Theory]
    [InlineData("09:00", 4, 4, "09:16")]
    [InlineData("09:00", 2.5, 1, "09:02:30")]
    [InlineData("23:00", 4, 16, "00:04 +1d")]
    [InlineData("23:58", 4, 1, "00:02")]
    [InlineData("2026-12-21 23:00", 4, 16, "2026-12-22 00:04")]
    public void A_step_is_shown_as_the_time_at_which_it_ends(string start, decimal minutes, int step, string text) =>
        Assert.Equal(text, Clock.Parse(start, minutes).Format(step));

    [Theory]
    [InlineData("2026-12-21T09:00+01:00", "2026-12-21T08:15Z", 4)]
    [InlineData("2026-12-21T09:00+01:00", "2026-12-21T09:15", 4)]
    [InlineData("2026-12-21T09:00", "2026-12-21T09:15Z", 4)]
    [InlineData("09:00", "2026-12-21T09:15", 4)]
    [InlineData("23:00", "2026-12-22T00:10", 18)]
    [InlineData("23:00:00-05:00", "2026-12-22T05:10Z", 18)]
    public void A_time_of_any_kind_gets_its_step(string start, string time, int step)
    {
        var clock = Clock.Parse(start);
        var given = DateTime.Parse(time, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind);

        Assert.Equal(step, clock.StepOf(given));
        Assert.All([1, 400, 1_000_000], later => Assert.Equal(later, clock.StepOf(clock.TimeOf(later))));
        if (clock.Offset is not null && given.Kind == DateTimeKind.Utc)
            Assert.Equal(step, clock.StepOf(given.ToLocalTime()));
    }

    [Fact]
    public void An_option_takes_a_step_or_a_time()
    {
        var clock = Clock.Parse("2026-12-21 23:00");
        string[] texts = ["11:15 PM", "00:10", "23.12.2026 00:00"];
        Assert.Equal([4, 18, 375], texts.Select(text => clock.StepOf(clock.ParseTime(text))));
        Assert.Throws<FormatException>(() => clock.ParseTime("01/02/2027 09:15"));
    }
}
