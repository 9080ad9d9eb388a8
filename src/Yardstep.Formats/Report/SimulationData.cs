using System.Text.Json.Nodes;
using Yardstep.Dispatching;
using Yardstep.Json;
using static Yardstep.Formats.Report.CostTerms;

namespace Yardstep.Formats.Report;

/// <summary>A simulation's figures for the page's script. Lengths of time are in steps, and the script picks their unit.</summary>
internal static class SimulationData
{
    // A crane in seconds gives thousands of different waits, and the plot has no more dots than this from bottom to top.
    private const int MostWaitPoints = 400;

    public static JsonObject Page(Bay bay, Simulation simulation)
    {
        var page = ShiftData.Page(bay, simulation.Booked, simulation.First);
        PolicyRecord[] all = [.. simulation.Policies, .. simulation.WhatIfs];
        page["simulation"] = new JsonObject
        {
            ["shifts"] = simulation.Shifts,
            ["asked"] = simulation.Options.Shifts,
            ["proved"] = simulation.Proved,
            ["bound"] = simulation.HindsightBound,
            ["seconds"] = simulation.Elapsed.TotalSeconds,
            ["policies"] = new JsonArray([.. all.Select(policy => Policy(simulation, policy))]),
            ["promises"] = simulation.Promises.Count(),
            ["broken"] = new JsonArray([.. Broken(simulation, all)]),
            ["assumed"] = Assumed(simulation.Booked, simulation.Options),
        };
        return page;
    }

    private static JsonObject Policy(Simulation simulation, PolicyRecord policy) => new()
    {
        ["kind"] = policy.WhatIf is null ? policy.Name : "whatIf",
        ["title"] = SafeText.Escape(policy.Title),
        ["unfinished"] = policy.Unfinished,
        ["objective"] = Figure(policy.Mean(shift => shift.Objective)),
        ["relocations"] = Figure(policy.Mean(shift => shift.Relocations)),
        ["wait"] = Figure(policy.Mean(shift => shift.MeanWait)),
        ["broken"] = Figure(policy.Mean(shift => shift.BrokenPromises)),
        ["saving"] = Figure(simulation.SavingOf(policy)),
        ["within"] = new JsonObject(
            PolicyRecord.Quantiles.Select(point => KeyValuePair.Create(point.Name, (JsonNode?)policy.WaitWithin(point.Share)))),
        ["served"] = new JsonArray([.. SharesServed(policy.Waits)]),
    };

    private static JsonObject? Figure(Estimate? estimate) =>
        estimate is { } known ? new() { ["value"] = known.Value, ["margin"] = known.StudentMargin } : null;

    /// <summary>Pairs of a wait and the share of the trucks that wait no longer. The shortest and the longest are always there.</summary>
    private static IEnumerable<JsonArray> SharesServed(IReadOnlyDictionary<int, long> waits)
    {
        long all = waits.Values.Sum(), served = 0, lastDot = -1;
        foreach (var (wait, trucks) in waits.OrderBy(each => each.Key))
        {
            served += trucks;
            long dot = served * MostWaitPoints / all;
            if (dot > lastDot)
                yield return new(wait, Math.Round((double)served / all, 4));
            lastDot = dot;
        }
    }

    /// <summary>The promises that any policy breaks, the dispatcher's worst first.</summary>
    private static IEnumerable<JsonObject> Broken(Simulation simulation, PolicyRecord[] all) =>
        from promise in simulation.Promises
        let shares = Array.ConvertAll(all, policy => policy.ShareBroken(promise.Container, promise.Kind))
        where shares.Max() > 0
        orderby shares[0] descending, shares.Max() descending
        select new JsonObject
        {
            ["id"] = SafeText.Escape(promise.Container),
            ["activity"] = JsonNames.Of(promise.Kind),
            ["shares"] = new JsonArray([.. shares.Select(share => JsonValue.Create(share))]),
        };

    private static JsonObject Assumed(Instance booked, SimulationOptions options)
    {
        var lengths = booked.Containers
            .SelectMany(each => new[] { each.LatestDeparture - each.Departure + 1, each.LatestArrival - each.Arrival + 1 })
            .Where(length => length is not null).ToList();
        var limits = options.Moves.ToLimits();
        return new()
        {
            ["appointments"] = lengths.Count,
            ["shortest"] = lengths.Min(),
            ["longest"] = lengths.Max(),
            ["notice"] = booked.Notice,
            ["replay"] = options.Replay is not null,
            ["draws"] = (options.Replay ?? booked).HasAppointments,
            ["stray"] = options.Stray,
            ["noShow"] = options.NoShow,
            ["seed"] = options.Moves.Seed,
            ["nodeLimit"] = limits.NodeLimit,
            ["timeLimit"] = limits.TimeLimit?.TotalSeconds,
            ["hindsightFactor"] = SimulationOptions.HindsightFactor,
            ["retrievalPrice"] = Exact(booked.Weights.RetrievalDelay),
            ["stackingPrice"] = Exact(booked.Weights.StackingDelay),
        };
    }
}
