using Yardstep.Formats;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

/// <summary>Appointments in one cell, and the options that go with them.</summary>
public class AppointmentCellTests
{
    private const string Block = "container,bay,stack,tier,departure\nA,1,1,1,";

    [Theory]
    [InlineData("10:00-11:00")]
    [InlineData("10:00 – 11:00")]
    [InlineData("10:00—11:00")]
    [InlineData("10:00 to 11:00")]
    [InlineData("From 10:00 until 11:00")]
    [InlineData("between 10:00 and 11:00")]
    [InlineData("１０：００～１１：００")]
    [InlineData("10:00:00-11:00:00")]
    [InlineData("10:00-11")]
    [InlineData("10-11 am")]
    [InlineData("10am-11am")]
    [InlineData("10 a.m. - 11")]
    [InlineData("10:00 AM - 11:00 AM")]
    [InlineData("10h-11h")]
    [InlineData("10h00-11h00")]
    [InlineData("10.00-11.00")]
    [InlineData("10-11 Uhr")]
    [InlineData("10:00-11:00 UTC")]
    [InlineData("2026-12-21 10:00-11:00")]
    [InlineData("21.12.2026 10:00 - 11:00")]
    [InlineData("10:00-11:00 21.12.2026")]
    [InlineData("Dec 21, 2026 10-11 AM")]
    [InlineData("21-OCT-2026 1000-1100")]
    [InlineData("202612211000-202612211100")]
    [InlineData("2026-12-21 10:00 - 2026-12-21 11:00")]
    [InlineData("2026-12-21T10:00+01:00/2026-12-21T11:00+01:00")]
    [InlineData("2026-12-21T10:00-05:00/2026-12-21T11:00-05:00")]
    public void An_hour_is_read_as_people_write_it(string cell) =>
        Assert.Equal("16-30", Read(Leaving(cell), new() { Start = "09:00" }).Instance.Times());

    [Theory]
    [InlineData("09:00", "09:00-10:00|09:01-09:09|09:04-09:08|09:08-09:08", "1-15 1-3 2-2 2-2")]
    [InlineData("09:00", "11-1 pm|12-1 pm|1:30-2:30 pm|11am-1", "31-60 46-60 68-83 31-60")]
    [InlineData("09:00", "0900-1000|1000-1100|1100-1200", "1-15 16-30 31-45")]
    [InlineData("09:00", "09:15|10:00-11:00", "4 16-30")]
    [InlineData("22:00", "23:00-00:00|23:30-00:30|00:00-01:00|23:00-24:00", "16-30 23-38 31-45 16-30")]
    [InlineData("22:00", "2026-12-21 23:30-00:30|2026-12-22 00:00-01:00", "23-38 31-45")]
    [InlineData("22:00", "21.12.2026 22:00 - 22.12.2026 22:00", "1-360")]
    [InlineData("13:00", "2026-12-21T13:00-14:00|2026-12-21T14:00-15:00", "1-15 16-30")]
    [InlineData(null, "23:00-00:00|00:00-01:00", "2-16 17-31")]
    [InlineData(null, "1-15|16-30|7|16 to 16", "1-15 16-30 7 16-16")]
    [InlineData(null, "9-10|12", "9-10 12")]
    public void Each_runs_from_the_first_step_after_it_opens_to_the_first_by_which_it_closes(string? start, string cells, string steps)
    {
        Assert.Equal(steps, Read(Leaving(cells.Split('|')), new() { Start = start }).Instance.Times());
        Assert.Empty(Warnings(Leaving(cells.Split('|')), new() { Start = start }));
    }

    [Theory]
    [InlineData("9-10", "'9-10' could be steps or clock times. Write hours like 09:00-10:00")]
    [InlineData("1000-1100", "could be steps or clock times")]
    [InlineData("9-10|09:15", "'9-10' is in steps, but the table has clock times")]
    [InlineData("09:00-10:00|3|4", "is in clock times, but the table has steps")]
    [InlineData("10:00-09:00", "ends before it opens, or over 12 hours later")]
    [InlineData("12:30-1:30", "ends before it opens")]
    [InlineData("30-16", "'30-16' ends before it opens")]
    [InlineData("2026-12-22 09:00 - 2026-12-21 10:00", "ends before it opens")]
    [InlineData("11-12 am", "nor a clear appointment")]
    [InlineData("23:00-01:00 21.12.2026", "is not a time")]
    [InlineData("09:00-25:00", "nor a clear appointment")]
    [InlineData("09:00-", "is not a time")]
    [InlineData("1-1000001", "ends past the limit of 1000000 steps")]
    public void One_that_is_unclear_is_refused_with_its_place_and_cause(string cells, string cause)
    {
        string error = Assert.Single(Refusal(Leaving(cells.Split('|'))).Split('\n'));

        Assert.StartsWith("bay, line 2, column 'departure': ", error);
        Assert.Contains(cause, error);
    }

    [Fact]
    public void A_header_can_say_that_small_numbers_are_steps() =>
        Assert.Equal("9-10", Read("container,stack,tier,departure (steps)\nA,1,1,9-10").Instance.Times());

    [Theory]
    [InlineData("09:00|10:00|10:00-10:20", "60", "1-15 16-30 16-20")]
    [InlineData("09:00", "0:30", "1-8")]
    [InlineData("09:00", "2 steps", "1-2")]
    [InlineData("1|16", "15", "1-15 16-30")]
    [InlineData("1|16", "1 h", "1-15 16-30")]
    public void A_length_makes_each_single_departure_an_opening(string cells, string length, string steps) => Assert.Equal(
        steps, Read(Leaving(cells.Split('|')), new() { Start = "09:00", AppointmentLength = length }).Instance.Times());

    [Fact]
    public void A_length_leaves_arrivals_and_other_files_alone()
    {
        ReadOptions options = new() { Start = "09:00", AppointmentLength = "60" };

        Assert.Equal("1-15 4>16-30", Read(Header + "A,1,1,09:00,,,\nB,,,10:00,09:15,,", options).Instance.Times());
        Assert.Contains("--appointment-length has no effect", Warnings("2 1\n1 7\n0", options with { Start = null }));
        Assert.Contains("'0' is not a length of time above 0", Refusal(Leaving("3"), new() { AppointmentLength = "0" }));
    }

    [Theory]
    [InlineData("10:00-11:00", null, "5", "3601-7200", 300)]
    [InlineData("10:00", "15", "90 s", "3601-4500", 90)]
    [InlineData("3601", "3600", "300", "3601-7200", 300)]
    [InlineData("3601-7200", null, "5 min", "3601-7200", 300)]
    public void With_a_crane_the_steps_are_seconds(string cell, string? length, string notice, string steps, int seconds)
    {
        var block = Read(Block + cell, new() { Crane = "rtg", Start = "09:00", AppointmentLength = length, Notice = notice }).Instance;

        Assert.Equal((steps, seconds), (block.Times(), block.Notice));
    }

    [Theory]
    [InlineData("09:00-10:00", "8", 2)]
    [InlineData("09:00-10:00", "7", 1)]
    [InlineData("09:00-10:00", "3 steps", 3)]
    [InlineData("1-15", "8", 8)]
    [InlineData("1-15", "8 min", 2)]
    public void The_notice_is_in_minutes_or_steps_and_is_rounded_down(string cell, string notice, int steps)
    {
        Assert.Equal(steps, Read(Leaving(cell), new() { Notice = notice }).Instance.Notice);
        Assert.Equal(notice == "7", Notes(Leaving(cell), new() { Notice = notice }).Contains("rounded down to 1 step."));
    }

    [Fact]
    public void The_notice_overrides_that_of_json_in_whole_steps()
    {
        const string Json = """
            {"tiers": 1, "notice": 4, "stacks": [["A"]], "containers": [{"id": "A", "departure": 1, "latestDeparture": 9}]}
            """;

        Assert.Equal((4, 0), (Read(Json).Instance.Notice, Read(Json, new() { Notice = "0" }).Instance.Notice));
        Assert.Contains("the file counts in steps", Refusal(Json, new() { Notice = "5 min" }));
        Assert.Contains("not a whole number of steps", Refusal(Json, new() { Notice = "1.5" }));
        Assert.Contains("past the limit", Refusal(Json, new() { Notice = "1000001" }));
        Assert.Contains("--notice has no effect: nothing has an appointment", Warnings(Leaving("3"), new() { Notice = "2" }));
    }

    [Fact]
    public void A_truck_whose_appointment_is_over_is_late_and_not_waiting()
    {
        const string Table = Header + "A,1,1,09:00-10:00,,20,\nB,2,1,10:00-11:00,,,\nC,,,,09:00-10:00,,";
        ReadOptions options = new() { Now = "10:20" };
        var instance = Read(Table, options).Instance;
        var result = Solver.Solve(instance);

        Assert.Equal(("2-16 17-31 2-16>", 22), (instance.Times(), instance.Now));
        Assert.Contains("taken to be late", Notes(Table, options));
        Assert.Empty(Warnings(Table, options));
        Assert.Equal(5, instance.Containers[0].MaxRetrievalDelay);
        Assert.All(result.Plan.Moves, move => Assert.True(move.Step > instance.Now));
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("ran out"));
    }

    [Fact]
    public void A_long_appointment_that_is_still_open_is_not_the_next_days()
    {
        var bay = Read(Leaving("06:00-22:00", "14:00-15:00"), new() { Now = "14:00" });

        Assert.Equal(("2-241 122-136", 122), (bay.Instance.Times(), bay.Instance.Now));
        Assert.Empty(Warnings(Leaving("06:00-22:00", "14:00-15:00"), new() { Now = "14:00" }));
    }

    [Fact]
    public void Only_an_appointment_that_ends_before_the_container_comes_gets_a_warning()
    {
        Assert.Empty(Warnings(Header + "A,1,1,,,,\nB,,,09:00-10:00,09:30,,"));
        Assert.Contains("before its arrival", Warnings(Header + "A,1,1,,,,\nB,,,09:00-10:00,10:30,,"));
        Assert.Contains("though it arrives after the start", Warnings(Header + "A,1,1,09:00-10:00,11:00-12:00,,"));
    }
}
