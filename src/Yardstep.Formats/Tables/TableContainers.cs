using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>The containers of one bay or one block, as their rows are read.</summary>
internal sealed class TableContainers(Timeline timeline)
{
    private readonly Dictionary<string, Place> places = [];
    private readonly List<(Container Container, Due? Departure, Due? Arrival, int Line)> containers = [];

    /// <summary>The first spelling of each group.</summary>
    public Dictionary<string, string> Groups { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Takes an id for a row. If another has it, gives the place of that.</summary>
    public Place? Claim(string id, Place row) => places.TryAdd(id, row) ? null : places[id];

    public void Add(Container container, Due? departure, Due? arrival, int line) => containers.Add((container, departure, arrival, line));

    public BayDraft ToDraft(int tiers, IReadOnlyList<(string Label, IReadOnlyList<string> Ids)> stacks)
    {
        // Trucks of one step keep the order of their clock times, and then that of the table.
        var listed = containers
            .Where(entry => entry.Container != new Container(entry.Container.Id))
            .OrderBy(entry => entry.Departure?.Step ?? int.MaxValue)
            .ThenBy(entry => entry.Departure?.Time)
            .ThenBy(entry => entry.Line);
        return new(tiers, stacks, listed.Select(entry => entry.Container))
        {
            HasLabels = true,
            Clock = timeline.Clock,
            Now = timeline.Now,
            DepartureTimes = TimesOf(containers.Select(entry => (entry.Container.Id, entry.Departure))),
            ArrivalTimes = TimesOf(containers.Select(entry => (entry.Container.Id, entry.Arrival))),
        };
    }

    private static Dictionary<string, DateTime> TimesOf(IEnumerable<(string Id, Due? Due)> times) =>
        times.Where(entry => entry.Due?.Time is not null).ToDictionary(entry => entry.Id, entry => entry.Due!.Value.Time!.Value);
}
