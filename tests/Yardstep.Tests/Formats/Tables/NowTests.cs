#nullable enable annotations

using Yardstep.Formats;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

public class NowTests
{
    private const string Json = """{"tiers": 2, "stacks": [["A"], []], "containers": [{"id": "A", "departure": 2}], "now": 3}""";

    [Theory]
    [InlineData("09:05", null, "09:30", "09:34", 29)]
    [InlineData("09:06", null, "09:30", "09:34", 28)]
    [InlineData("09:05", "09:00", "09:30", "09:36", 31)]
    [InlineData("09:05", "09:00", "09:28", "09:32", 27)]
    [InlineData("08:10", "09:00", "09:30", "09:36", 86)]
    [InlineData("08:10", "09:00", "08:50", "09:04", 54)]
    [InlineData("08:10", "09:00", "3", "09:12", 62)]
    [InlineData("23:50", null, "00:10", "00:14", 24)]
    [InlineData("23:50", "00:00", "00:10", "00:16", 26)]
    [InlineData("2026-12-19 10:00", null, "2026-12-21 09:30", "09:34", 2854)]
    [InlineData("2026-12-20 23:50", null, "00:10", "00:14", 24)]
    [InlineData("2026-12-21T09:05+01:00", "09:00", "2026-12-21T08:28Z", "09:32", 27)]
    public void A_truck_that_came_before_now_is_served_first_and_its_whole_wait_counts(
        string pickup, string? start, string now, string served, int minutes)
    {
        var bay = Read(Leaving(pickup), new() { Start = start, Now = now });
        var plan = Solver.Solve(bay.Instance).Plan;

        Assert.Equal(TimeSpan.Parse(served, null), bay.Clock.TimeOf(plan.Moves[0].Step).TimeOfDay);
        Assert.Equal(minutes, bay.WaitOf(plan.Moves[0]));
        Assert.Equal(minutes / 4, plan.RetrievalDelay);
    }

    [Fact]
    public void Before_the_first_truck_the_crane_is_free_from_now()
    {
        var bay = Read(Leaving("10:00"), new() { Now = "09:30" });
        Assert.Equal(("09:30", 1, 8), (bay.Clock.StartText, bay.Instance.Now, bay.Departures()[0].Value));
    }

    [Fact]
    public void A_container_that_has_arrived_is_in_its_slot_or_waits_for_one()
    {
        const string Table = Header + "A,1,1,,09:10\nB,,,,09:20\nC,1,2,,09:50\n";
        var options = new ReadOptions { Now = "09:30", Tiers = 3 };
        var instance = Read(Table, options).Instance;

        Assert.Equal("A C", instance.Sketch());
        Assert.Equal(3, Solver.Solve(instance).Plan.StackingDelay);
        Assert.EndsWith("arrives after now. If it is still to come, clear its stack and tier: 'C'.", Warnings(Table, options));
    }

    [Fact]
    public void A_window_that_has_closed_is_dropped_however_short() => Assert.Contains(
        "is dropped", Solver.Solve(Read(Header + "A,1,1,09:03,,1", new() { Now = "09:30" }).Instance).Warnings.Single());

    [Theory]
    [InlineData(Json, null, 3)]
    [InlineData(Json, "7", 7)]
    [InlineData(Json, "1", 1)]
    [InlineData("2 2\n1 1\n1 2\n", "4", 4)]
    [InlineData(Header + "A,1,1,2", "5", 5)]
    public void A_step_overrides_any_file(string file, string? now, int step) =>
        Assert.Equal(step, Read(file, new() { Now = now }).Instance.Now);

    [Theory]
    [InlineData(Json, "09:30", "the file counts in steps")]
    [InlineData(Header + "A,1,1,2", "09:30", "the file counts in steps")]
    [InlineData(Header + "A,1,1,09:00", "0930", "--now '0930' is not a step from 1, or a time")]
    [InlineData(Header + "A,1,1,09:00", "0", "--now '0' is not a step from 1, or a time")]
    [InlineData(Header + "A,1,1,2001-01-01 09:00", "2026-12-21 09:00", "past the limit")]
    [InlineData(Header + "A,1,1,03/04/26 09:00", "04/04/26 09:00", "--date-order")]
    public void A_now_that_does_not_fit_is_refused(string file, string now, string cause) =>
        Assert.Contains(cause, Refusal(file, new() { Now = now }));

    [Theory]
    [InlineData("2026-12-19 10:00", "2026-12-21 09:30", "47.5 hours before now")]
    [InlineData("2026-12-19 10:00", "09:30", "is taken to be on 2026-12-19")]
    [InlineData("2026-12-21 09:00", "930", "is read as a step")]
    public void A_doubtful_now_gets_a_warning(string first, string now, string warning) =>
        Assert.Contains(warning, Warnings(Leaving(first, "2026-12-21 10:00"), new() { Now = now }));
}
