using Yardstep.Formats;
using Yardstep.Json;
using static Yardstep.Tests.Formats.Samples;

namespace Yardstep.Tests.Formats.Tables;

/// <summary>The columns for the ends of appointments, and for true times.</summary>
public class AppointmentColumnTests
{
    private const string Slot = "container,stack,tier,";

    private static readonly ReadOptions FromNine = new() { Start = "09:00" };

    [Theory]
    [InlineData("Appointment start,Appointment end", "10:00,11:00")]
    [InlineData("Appointment (start),Appointment (end)", "10:00,11:00")]
    [InlineData("APPT_FROM_TIME,APPT_TO_TIME", "1000,11:00")]
    [InlineData("Earliest pickup,Latest pickup", "10 am,11 am")]
    [InlineData("Slot end,Slot start", "11:00,10:00")]
    [InlineData("Window opens (CET),Window closes (CET)", "2026-12-21 10:00,2026-12-21 11:00")]
    [InlineData("Date,From,To", "21.12.2026,10:00,11:00")]
    [InlineData("Appointment date,Appointment start,Appointment end", "2026-12-21,10:00,11:00")]
    [InlineData("Start date,Start time,End date,End time", "2026-12-21,10:00,2026-12-21,11:00")]
    [InlineData("departure,yardstep_latest_departure", "10:00,11:00")]
    [InlineData("departure,yardstep_latest_departure", "16.0,30.0")]
    [InlineData("Time slot", "10:00-11:00")]
    [InlineData("Pickup date,Pickup window", "2026-12-21,10:00-11:00")]
    public void The_usual_headers_are_known(string headers, string cells) =>
        Assert.Equal("16-30", Read($"{Slot}{headers}\nA,1,1,{cells}", FromNine).Instance.Times());

    [Fact]
    public void Any_other_header_can_be_named()
    {
        var columns = new Dictionary<TableField, string>
        {
            [TableField.Departure] = "Tag+Von",
            [TableField.LatestDeparture] = "Bis",
            [TableField.TrueDeparture] = "Ist",
        };
        var bay = Read(
            Slot + "Tag,Von,Bis,Ist\nA,1,1,21.12.2026,23:30,00:30,00:10\nB,2,1,22.12.2026,23:00,24:00,23:20",
            new() { Columns = columns, Start = "2026-12-21 23:00" });

        Assert.Equal(("18 365", "8-23 361-375"), (bay.Instance.Times(), bay.AsBooked.Times()));
    }

    [Fact]
    public void An_opening_alone_needs_a_length()
    {
        const string Table = Slot + "Slot start\nA,1,1,10:00";

        Assert.Contains("There is no departure column", Refusal(Table));
        Assert.Equal("16-30", Read(Table, FromNine with { AppointmentLength = "60" }).Instance.Times());
    }

    [Theory]
    [InlineData("departure,latest_departure", "10:00,11:00", "call it yardstep_latest_departure")]
    [InlineData("departure,latest_departure", "15,30", "could hold the latest-departure")]
    [InlineData("Appointment (start),Appointment end", "10:00,11:00", "--column latest-departure=HEADER")]
    [InlineData("Pickup,Window start,Window end", "10:00,10:00,11:00", "holds dates or times: 'Window start', 'Window end'")]
    [InlineData("Pickup date,Window start,Window end", "2026-12-21 10:00,10:00,11:00", "holds dates or times")]
    [InlineData("Pickup,Actual time", "10:00,10:30", "call it yardstep_true_departure")]
    [InlineData("Pickup,Actual pickup", "10:00,#REF!", "could hold the true-departure")]
    [InlineData("Pickup,Time slot", "10:00,10:00-11:00", "holds dates or times: 'Time slot'")]
    public void A_table_of_known_times_keeps_its_meaning_and_gets_a_warning(string headers, string cells, string warning)
    {
        string table = $"{Slot}{headers}\nA,1,1,{cells}";

        Assert.Equal("15", Read(table, FromNine).Instance.Times());
        Assert.Contains(warning, Warnings(table, FromNine));
        Assert.DoesNotContain("-departure = ", Notes(table, FromNine));
    }

    [Theory]
    [InlineData("A,1,1,09:00,soon,", "column 'To': 'soon' is not an end for '09:00'")]
    [InlineData("A,1,1,09:00,30,", "column 'To': '30' is not an end for '09:00'")]
    [InlineData("A,1,1,early,10:00,", "column 'From': 'early' is not a time at which an appointment opens")]
    [InlineData("A,1,1,09:00,0.4167,", "column 'To': '0.4167' is not an end for '09:00'. If it is a spreadsheet's serial number")]
    [InlineData("A,1,1,,10:00,\nB,2,1,09:00,10:00,", "column 'From': '10:00' ends an appointment that has no opening")]
    [InlineData("A,1,1,10:00,09:00,", "column 'From': '10:00 to 09:00' ends before it opens")]
    [InlineData("A,1,1,09:00,10:00,09:10-09:20", "column 'Actual': '09:10-09:20' is not a time, but a range")]
    [InlineData("A,1,1,09:00,10:00,yes", "column 'Actual': 'yes' is not a time")]
    [InlineData("A,1,1,09:00,10:00,#REF!", "column 'Actual': '#REF!' is not a time, but a spreadsheet's error")]
    public void A_bad_cell_gets_one_error_that_names_its_column(string rows, string cause) =>
        Assert.StartsWith($"bay, line 2, {cause}", Assert.Single(Refusal($"{Slot}From,To,Actual\n{rows}").Split('\n')));

    [Fact]
    public void A_row_without_its_end_is_a_known_time_with_a_warning()
    {
        const string Table = Slot + "From,To\nA,1,1,09:00,10:00\nB,2,1,10:00,";

        Assert.Equal("1-15 15", Read(Table, FromNine).Instance.Times());
        Assert.Contains("line 3, column 'To': The appointment has no end", Warnings(Table, FromNine));
        Assert.Contains("no column opens them", Refusal(Slot + "arrival,yardstep_latest_departure\nA,,,3,4"));
    }

    [Fact]
    public void A_true_time_replaces_the_appointment_even_outside_it()
    {
        const string Table = Slot + "appointment,announced,max wait\n"
            + "A,1,1,09:00-10:00,10:20,\nB,1,2,10:00-11:00,09:49,30\nC,2,1,09:00-10:00,,\nD,2,2,,09:10,\nE,3,1,09:30,09:40,";
        var bay = Read(Table, FromNine);

        Assert.Equal(("20 13 1-15 3 10", "1-15 16-30 1-15 3 10"), (bay.Instance.Times(), bay.AsBooked.Times()));
        Assert.Equal((6, 7), (bay.Instance.Containers[3].MaxRetrievalDelay, bay.AsBooked.Containers[4].MaxRetrievalDelay));
        Assert.Empty(Warnings(Table, FromNine));
    }

    [Fact]
    public void Trucks_of_one_step_leave_by_their_true_times_which_the_booked_order_does_not_show()
    {
        var bay = Read(Slot + "appointment,true time\nA,1,1,09:00-10:00,09:07\nB,2,1,09:00-10:00,09:05", FromNine);

        Assert.Equal(["B", "A"], bay.Instance.Containers.Select(container => container.Id));
        Assert.Equal(["A", "B"], bay.AsBooked.Containers.Select(container => container.Id));
    }

    [Fact]
    public void An_incoming_container_has_its_own_columns()
    {
        const string Table = Slot + "departure,Arrival from,Arrival to,Actual arrival,Actual\n"
            + "A,1,1,09:30,,,,09:40\nB,,,,09:00,10:00,,\nC,,,,09:00,10:00,09:20,\nD,,,,,,09:10,";
        var bay = Read(Table, FromNine);

        Assert.Equal(("8 1-15> 5> 3>", "8 1-15> 1-15> 3>"), (bay.Instance.Times(), bay.AsBooked.Times()));
        Assert.Contains("holds dates or times: 'Actual'", Warnings(Table, FromNine));
    }

    [Fact]
    public void A_workbook_has_them_as_cells_of_times()
    {
        object[] heads = ["Container", "Stack", "Tier", "Slot start", "Slot end", "Actual time"];
        var bay = Read(
            Workbook.Of(
                heads,
                ["A", 1, 1, new TimeSpan(23, 0, 0), TimeSpan.Zero, new TimeSpan(23, 20, 0)],
                ["B", 2, 1, new TimeSpan(23, 30, 0), new TimeSpan(24, 30, 0), null]),
            new() { Start = "23:00" });

        Assert.Equal(("5 8-23", "1-15 8-23"), (bay.Instance.Times(), bay.AsBooked.Times()));
    }

    [Fact]
    public void A_block_as_booked_has_the_same_rules()
    {
        const string Table = "container,bay,stack,tier,appointment,arrival,true departure\n"
            + "A,1,1,1,09:00-10:00,,09:10\nB,3,1,1,,,\nC,3,,,10:00-11:00,09:30,";
        var bay = Read(Table, FromNine with { Crane = "rtg", Stacks = 2, Heights = "1/2=0", Notice = "5", CraneAt = "3" });
        var announced = bay.AsBooked.Containers
            .Select(each => each.Id == "A" ? each with { Departure = 600, LatestDeparture = null } : each);

        Assert.Equal("1-3600  1800>3601-7200", bay.AsBooked.Times());
        Assert.Equal(InstanceJson.Write(bay.Instance), InstanceJson.Write(bay.AsBooked.With(containers: announced)));
    }

    [Fact]
    public void The_two_samples_are_one_shift()
    {
        var (morning, day) = (BayReader.Read(PathOf("booked.csv"), Morning), BayReader.Read(PathOf("booked-day.csv"), Morning));
        var rows = TextOf("booked.csv").Split('\n').Select(line => line[..(line.LastIndexOf(',') + 1)]);
        var unannounced = Read(string.Join('\n', rows), Morning);

        Assert.Equal((17, 0), (Booked(morning.Instance), Booked(day.Instance)));
        Assert.Same(unannounced.Instance, unannounced.AsBooked);
        Assert.All([morning, day], bay => Assert.Equal(InstanceJson.Write(unannounced.Instance), InstanceJson.Write(bay.AsBooked)));

        static int Booked(Instance instance) => instance.Containers.Count(container => container.LatestDeparture is not null);
    }
}
