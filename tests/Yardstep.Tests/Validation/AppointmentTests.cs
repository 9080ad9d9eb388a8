using Yardstep.Json;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Validation;

public class AppointmentTests
{
    [Theory]
    [InlineData("", "\"latestDeparture\": 5", "containers[0].latestDeparture", "no departure")]
    [InlineData("", "\"departure\": 6, \"latestDeparture\": 5", "containers[0].latestDeparture", "before its appointment opens")]
    [InlineData("", "\"departure\": 6, \"latestDeparture\": -1", "containers[0].latestDeparture", "negative")]
    [InlineData("", "\"departure\": 6, \"latestDeparture\": 1000001", "containers[0].latestDeparture", "past the limit")]
    [InlineData("", "\"latestArrival\": 5", "containers[0].latestArrival", "no arrival")]
    [InlineData("\"notice\": -1,", "\"departure\": 1", "notice", "negative")]
    [InlineData("\"notice\": 1000001,", "\"departure\": 1", "notice", "past the limit")]
    public void A_bad_one_is_refused_with_its_place_and_cause(string top, string keys, string place, string cause)
    {
        string json = $$"""{{{top}} "tiers": 2, "stacks": [["A"]], "containers": [{"id": "A", {{keys}}}]}""";
        var problem = Assert.Single(Assert.Throws<InvalidInstanceException>(() => InstanceJson.Read(json)).Problems);

        Assert.EndsWith(place, problem.Place);
        Assert.Contains(cause, problem.Cause);
    }

    [Theory]
    [InlineData("shift-6x5-01", 1)]
    [InlineData("block-10-4h-01", 300)]
    public void Appointments_and_the_notice_come_back_from_json(string name, int notice)
    {
        var given = LadderBays.Load($"booked/{name}");
        given = given.With(
            containers: given.Containers.Select(each => each with { LatestArrival = each.Arrival + 3, AllowedStacks = null }));
        var back = InstanceJson.Read(InstanceJson.Write(given));

        Assert.Equal(given.Containers, back.Containers);
        Assert.Equal(notice, back.Notice);
        Assert.Contains(back.Containers, container => container.LatestDeparture is not null);
    }
}
