using Yardstep.Formats.Generation;
using Yardstep.Json;
using Yardstep.Tests.Cli;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Formats.Generation;

public class BookingTests
{
    [Theory]
    [InlineData("bay-6x5-calm", "--family calm --tiers 5")]
    [InlineData("bay-6x5-busy", "--family busy --tiers 5")]
    [InlineData("bay-8x6-busy-m1", "--family busy --stacks 8 --tiers 6 --flexibility 1")]
    public void A_bay_has_the_appointments_of_its_rung(string rung, string options)
    {
        var (file, made) = (LadderBays.Load($"booked/{rung}-01"), Generate(options));

        Assert.Equal(file.Containers, made.Containers);
        Assert.Equal(RulesOf(file), RulesOf(made));
        Assert.All(made.Stacks, stack => Assert.True(stack.Count < made.Tiers));
    }

    [Theory]
    [InlineData("shift-6x5", "--family shift --tiers 5", 15, 1)]
    [InlineData("block-10-4h", "--family block --hours 4", 3600, 300)]
    [InlineData("block-20-8h-m2", "--family block --bays 20 --hours 8 --flexibility 2", 3600, 300)]
    public void Any_family_gets_the_appointments_that_hold_its_times(string rung, string options, int length, int notice)
    {
        var (file, known) = (LadderBays.Load($"booked/{rung}-01"), Generate(options));
        var made = Generate($"{options} --appointment-length {length} --notice {notice}");

        Assert.Equal(RulesOf(file), RulesOf(made));
        Assert.Equal(AppointmentsOf(file).Distinct(), AppointmentsOf(made).Distinct());
        Assert.Equal(AppointmentsOf(file).Count, AppointmentsOf(made).Count);
        Assert.Equal(known.Stacks, made.Stacks);
        Assert.Equal(known.Containers.Select(c => (c.Arrival, c.LatestArrival)), made.Containers.Select(c => (c.Arrival, c.LatestArrival)));
        Assert.All(known.Containers.Zip(made.Containers).Where(pair => pair.First.Departure is not null), pair =>
            Assert.InRange(pair.First.Departure.Value, pair.Second.Departure.Value, pair.Second.LatestDeparture.Value));
    }

    [Fact]
    public void Shorter_appointments_lie_within_the_hours_of_the_same_bay()
    {
        var (hours, thirds) = (Generate("--family busy"), Generate("--family busy --appointment-length 5 --notice 0"));

        Assert.Equal(hours.Stacks, thirds.Stacks);
        Assert.Equal((2, 0), (hours.Notice, thirds.Notice));
        Assert.All(hours.Containers.Zip(thirds.Containers), pair =>
        {
            Assert.Contains(pair.Second.Departure - pair.First.Departure, new int?[] { 0, 5, 10 });
            Assert.Equal(4, pair.Second.LatestDeparture - pair.Second.Departure);
        });
    }

    [Fact]
    public void A_seed_gives_the_same_booked_bay_for_good() =>
        Assert.Equal("c2@11 c3@11|c4@6 c1@6|c5@6 c6@26", BayGenerator.Generate(Family.Calm, 3, 3, seed: 1, appointmentLength: 5).Sketch());

    [Fact]
    public void A_notice_needs_appointments() => Assert.Equal(
        new(2, "", "error: --notice needs --appointment-length, or --family calm or busy\n"), CliRun.Of("generate", "--notice", "3"));

    private static Instance Generate(string options) => InstanceJson.Read(CliRun.Of(["generate", .. options.Split(' ')]).Output);

    private static (int, int, int, int, Crane, Weights) RulesOf(Instance bay) =>
        (bay.Stacks.Count, bay.Tiers, bay.Flexibility, bay.Notice, bay.Crane, bay.Weights);

    private static List<(int?, int?)> AppointmentsOf(Instance bay) =>
        [.. bay.Containers.Where(each => each.Departure is not null).Select(each => (each.Departure, each.LatestDeparture)).Order()];
}
