using System.Text.Json;
using Yardstep.Dispatching;

namespace Yardstep.Json;

/// <summary>Writes the dispatcher's advice, or a simulation, into an open object, and reads advice back.</summary>
internal static class DispatchingJson
{
    private static readonly string[] Bases = ["rule", "samples", "allCases", "plan", "provedPlan"];
    private static readonly string[] Levers = ["appointmentLength", "notice", "flexibility"];

    /// <param name="writer">The open object.</param>
    /// <param name="advice">The advice.</param>
    /// <param name="reason">Stands in for its own.</param>
    /// <param name="warnings">So do these.</param>
    public static void WriteMembers(Utf8JsonWriter writer, Advice advice, string reason, IReadOnlyList<string> warnings)
    {
        writer.WriteNumber("version", JsonNames.Version);
        WriteMove(writer, advice.Move);
        writer.WriteDecimal("until", advice.Until);
        writer.WriteString("reason", reason);
        writer.WriteString("basis", Bases[(int)advice.Basis]);
        writer.WriteNumber("samples", advice.Samples);
        writer.WriteObjects("runnersUp", advice.RunnersUp, other =>
        {
            WriteMove(writer, other.Move);
            writer.WriteRounded("extraCost", other.ExtraCost);
            writer.WriteRounded("extraBrokenPromises", other.ExtraBrokenPromises);
        });
        ResultJson.WriteWarnings(writer, warnings);
        ResultJson.WriteStatistics(writer, advice.Statistics);
    }

    public static void WriteMembers(Utf8JsonWriter writer, Simulation simulation)
    {
        var options = simulation.Options;
        writer.WriteNumber("version", JsonNames.Version);
        writer.WriteBoolean("complete", simulation.Shifts == options.Shifts);
        writer.WriteNumber("shifts", simulation.Shifts);
        writer.WriteNumber("seed", options.Moves.Seed);
        writer.WriteNumber("stray", options.Stray);
        writer.WriteNumber("noShow", options.NoShow);
        writer.WriteBoolean("replay", options.Replay is not null);
        writer.WriteObjects("policies", simulation.Policies, policy => WritePolicy(writer, simulation, policy));
        writer.WriteObjects("whatIf", simulation.WhatIfs, policy => WritePolicy(writer, simulation, policy));
        writer.WriteRounded("seconds", simulation.Elapsed.TotalSeconds);
    }

    public static Advice ReadAdvice(JsonItem item) => new(MoveIn(item), item.Required("reason")?.AsText() ?? "")
    {
        Until = item["until"]?.AsInteger(),
        RunnersUp = ResultReader.Each(item["runnersUp"], other => new RunnerUp(
            MoveIn(other), other.Required("extraCost")?.AsDouble() ?? 0, other.Required("extraBrokenPromises")?.AsDouble() ?? 0)),
        Warnings = ResultReader.WarningsIn(item),
        Statistics = ResultReader.StatisticsIn(item),
    };

    private static Move? MoveIn(JsonItem item) => item["move"] is { } move ? MovesReader.ReadMove(move) : null;

    private static void WritePolicy(Utf8JsonWriter writer, Simulation simulation, PolicyRecord policy)
    {
        writer.WriteString("name", policy.Name);
        if (policy.WhatIf is { } whatIf)
            writer.WriteDecimal(Levers[(int)whatIf.Lever], whatIf.Amount);
        Write("objective", policy.Mean(shift => shift.Objective));
        Write("relocations", policy.Mean(shift => shift.Relocations));
        Write("retrievalDelay", policy.Mean(shift => shift.RetrievalDelay));
        Write("stackingDelay", policy.Mean(shift => shift.StackingDelay));
        Write("craneTime", policy.Mean(shift => shift.CraneTime));
        Write("meanWait", policy.Mean(shift => shift.MeanWait));
        Write("brokenPromises", policy.Mean(shift => shift.BrokenPromises));
        Write("saving", simulation.SavingOf(policy));
        writer.WriteStartObject("waits");
        foreach (var (key, share) in PolicyRecord.Quantiles)
            writer.WriteDecimal(key, policy.WaitWithin(share));
        writer.WriteEndObject();
        writer.WriteObjects("promises", simulation.Promises, promise =>
        {
            writer.WriteString("container", promise.Container);
            writer.WriteString("kind", JsonNames.Of(promise.Kind));
            writer.WriteRounded("broken", policy.ShareBroken(promise.Container, promise.Kind));
        });
        writer.WriteNumber("unfinishedShifts", policy.Unfinished);
        if (policy != simulation.Hindsight)
            return;
        writer.WriteNumber("provedShifts", simulation.Proved);
        writer.WriteRounded("lowerBound", (double?)simulation.HindsightBound);

        void Write(string key, Estimate? estimate)
        {
            writer.WriteRounded(key, estimate?.Value);
            writer.WriteRounded(key + "Margin", estimate?.StudentMargin);
        }
    }

    private static void WriteMove(Utf8JsonWriter writer, Move? move)
    {
        writer.WritePropertyName("move");
        if (move is null)
            writer.WriteNullValue();
        else
            ResultJson.WriteMove(writer, move);
    }
}
