using System.Text.Json;
using System.Text.RegularExpressions;
using Yardstep.Dispatching;
using Yardstep.Formats;
using Yardstep.Formats.Report;

namespace Yardstep.Tests.Formats.Report;

/// <summary>What a simulation's page is given. The page itself is tested in tests/Extended.</summary>
public sealed class SimulationReportTests
{
    [Fact]
    public void Only_a_time_that_the_file_gives_keeps_its_minute()
    {
        // Both trucks come in the step that ends at 09:08. The file's 09:05 is A's true time, but only where B's appointment opens.
        var clock = Clock.Parse("09:00");
        var instance = new Instance(1, [["A"], ["B"]], [new("A") { Departure = 2 }, new("B") { Departure = 2, LatestDeparture = 2 }]);
        var bay = new Bay("day", instance, clock: clock)
        {
            DepartureTimes = instance.Containers.ToDictionary(container => container.Id, _ => clock.Start.AddMinutes(5)),
        };
        var simulation = Simulation.Run(instance, new() { Shifts = 2, Moves = new() { NodeLimit = 50, Threads = 1 } }, default);

        string page = ReportPage.Around(SimulationData.Page(bay, simulation));
        string data = Regex.Match(page, """type="application/json">(.*)</script>""").Groups[1].Value;
        var containers = JsonSerializer.Deserialize<JsonElement>(data).GetProperty("containers");

        Assert.Equal(["09:05", "09:08"], containers.EnumerateArray().Select(each => each.GetProperty("departureTime").GetString()));
        Assert.False(containers[0].TryGetProperty("truckBooked", out _));
        Assert.Equal("""["09:04","09:08"]""", containers[1].GetProperty("truckBooked").GetRawText());
    }
}
