using System.Text.Json.Nodes;

namespace Yardstep.Formats.Report;

/// <summary>A container for the page's script. A rule that forbids nothing is left out, so that the page does not mark it.</summary>
internal static class ContainerData
{
    public static JsonObject Of(Bay bay, Container container, bool isPremarshalling)
    {
        var instance = bay.Instance;
        Move retrieval = new(0, MoveKind.Retrieve, container.Id, null, null), stacking = retrieval with { Kind = MoveKind.Stack };
        var allowed = container.AllowedStacks?.Distinct().Order().ToList();
        bool weighs = !isPremarshalling && container.DelayWeight != 1 && (container.Departure ?? container.Arrival) is not null;
        return new()
        {
            ["id"] = SafeText.Escape(container.Id),
            ["rank"] = bay.PlaceInQueue(container),
            ["departure"] = container.Departure,
            ["departureTime"] = bay.DueText(retrieval),
            ["arrival"] = container.Arrival,
            ["arrivalTime"] = bay.DueText(stacking),
            ["waited"] = new JsonObject { ["retrieve"] = WaitSoFar(bay, retrieval), ["stack"] = WaitSoFar(bay, stacking) },
            ["overtaken"] = container.Overtaken,
            ["delayWeight"] = weighs ? CostTerms.Exact(container.DelayWeight) : null,
            ["allowedStacks"] = allowed?.Count < instance.Stacks.Count ? new JsonArray([.. allowed.Select(Number)]) : null,
            ["maxTier"] = container.MaxTier < instance.Tiers ? container.MaxTier : null,
            ["group"] = container.Group is { } group ? SafeText.Escape(group) : null,
            ["topOnly"] = container.TopOnly,
        };

        static JsonNode Number(int stack) => stack;
    }

    /// <summary>The step whose text says when a bay stands as shown. A clock time is the end of a step, so it is the step before.</summary>
    public static int StepShownAsNow(Bay bay) => bay.Instance.Now - (bay.Clock is null ? 0 : 1);

    private static decimal? WaitSoFar(Bay bay, Move service) =>
        bay.Instance.Now > 1 && bay.DueStep(service) < bay.Instance.Now ? bay.WaitOf(service with { Step = StepShownAsNow(bay) }) : null;
}
