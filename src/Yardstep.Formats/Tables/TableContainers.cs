using Yardstep.Formats.Reading;

namespace Yardstep.Formats.Tables;

/// <summary>A row's container, with the clock times of its departure and arrival where those are known.</summary>
internal sealed record TimedRow(Container Container, DateTime? Departure, DateTime? Arrival, int Line);

/// <summary>The containers of one bay or one block, as their rows are read.</summary>
internal sealed class TableContainers(Timeline timeline)
{
    private readonly Dictionary<string, Place> places = [];
    private readonly List<(TimedRow Known, TimedRow Booked)> containers = [];

    /// <summary>The first spelling of each group.</summary>
    public Dictionary<string, string> Groups { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Takes an id for a row. If another has it, gives the place of that.</summary>
    public Place? Claim(string id, Place row) => places.TryAdd(id, row) ? null : places[id];

    /// <param name="known">The container with what is known of its times.</param>
    /// <param name="booked">Its times without those that have been announced.</param>
    public void Add(TimedRow known, TimedRow booked) => containers.Add((known, booked));

    public BayDraft ToDraft(int tiers, IReadOnlyList<(string Label, IReadOnlyList<string> Ids)> stacks) =>
        new(tiers, stacks, Listed(containers.Select(entry => entry.Known)))
        {
            HasLabels = true,
            Clock = timeline.Clock,
            Now = timeline.Now,
            DepartureTimes = TimesOf(row => row.Departure),
            ArrivalTimes = TimesOf(row => row.Arrival),
            BookedTimes = containers.TrueForAll(entry => entry.Known == entry.Booked) ? null
                : Listed(containers.Select(entry => entry.Booked)),
        };

    // Trucks of one step keep the order of their clock times, and then that of the table.
    private static List<Container> Listed(IEnumerable<TimedRow> rows) =>
    [
        .. rows.Where(row => row.Container != new Container(row.Container.Id))
            .OrderBy(row => row.Container.Departure ?? int.MaxValue)
            .ThenBy(row => row.Departure ?? DateTime.MaxValue)
            .ThenBy(row => row.Line)
            .Select(row => row.Container),
    ];

    private Dictionary<string, DateTime> TimesOf(Func<TimedRow, DateTime?> timeOf) =>
        containers.Select(entry => entry.Known).Where(row => timeOf(row) is not null)
            .ToDictionary(row => row.Container.Id, row => timeOf(row)!.Value);
}
