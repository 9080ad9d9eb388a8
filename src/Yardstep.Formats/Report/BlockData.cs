using System.Text.Json.Nodes;

namespace Yardstep.Formats.Report;

/// <summary>What the page's script needs to know of a block beyond its stacks: the bays, the crane and the clock.</summary>
internal static class BlockData
{
    public static JsonObject Of(Bay bay)
    {
        var (instance, layout) = (bay.Instance, bay.Instance.Layout);
        return new()
        {
            ["bays"] = new JsonArray([.. layout.Bays.Select((part, index) => new JsonObject
            {
                ["name"] = SafeText.Escape(bay.BayLabels[index]),
                ["rows"] = part.Stacks,
                ["position"] = layout.PositionOf(index + 1),
            })]),
            ["namesBays"] = bay.NamesBays,
            ["at"] = layout.Crane.At is { } at ? new JsonObject { ["bay"] = at.Bay, ["row"] = at.Row } : null,
            ["acrossBays"] = layout.Crane.AcrossBays,
            ["craneTimePrice"] = CostTerms.Exact(instance.Weights.CraneTime),
            ["secondsPerStep"] = bay.Clock is { } clock ? (decimal)(clock.TimeOf(1) - clock.Start).TotalSeconds : bay.SecondsPerStep,
            ["startsAtSecond"] = bay.Clock?.Start.TimeOfDay.TotalSeconds,
            ["orderOnly"] = GivesOrderOnly(bay),
        };
    }

    /// <summary>The steps of each move's empty and loaded parts, and the last step after which the crane can set off for it.</summary>
    public static IEnumerable<(int Empty, int Loaded, int SetsOff)> PartsOf(BlockLayout layout, IEnumerable<Move> moves)
    {
        var at = layout.Crane.At;
        foreach (var move in moves)
        {
            var route = layout.RouteOf(move);
            int empty = (int)layout.EmptyTravel(at, route);
            yield return (empty, route.Loaded, Math.Max(0, move.Step - route.Loaded - empty));
            at = route.Drop;
        }
    }

    /// <summary>A benchmark's departures are only priorities. Nobody waits for them, so the page shows no waits.</summary>
    private static bool GivesOrderOnly(Bay bay) => bay is { DepartureTimes: null or { Count: 0 }, Instance.Weights.RetrievalDelay: 0 }
        && bay.Instance.Containers.All(container => container is { Arrival: null, MaxRetrievalDelay: null });
}
