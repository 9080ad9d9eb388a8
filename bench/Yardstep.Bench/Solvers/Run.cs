using System.Text.Json;
using Yardstep.Bounds;

namespace Yardstep.Bench.Solvers;

/// <summary>What one solver made of one bay.</summary>
internal sealed record Run(
    SolveStatus Status, decimal? Objective, decimal? LowerBound, double Seconds, long Nodes = 0, double? PeakMegabytes = null)
{
    /// <summary>The program gave no result. The bay counts as open for it.</summary>
    public bool Crashed { get; init; }

    public bool Proved => Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    /// <summary>A bay with neither a plan nor a proof counts as wholly open; an infeasible one has no gap.</summary>
    public double? Gap => Status switch
    {
        SolveStatus.Infeasible => null,
        SolveStatus.Unknown => 1,
        _ => Objective == 0 ? 0 : (double?)((Objective - (LowerBound ?? 0)) / Objective),
    };

    /// <summary>Reads what <c>yardstep solve --json</c> prints. Null for any other text.</summary>
    public static Run? FromJson(string json)
    {
        try
        {
            var result = JsonElement.Parse(json);
            var statistics = result.GetProperty("statistics");
            return new(
                Enum.Parse<SolveStatus>(result.GetProperty("status").GetString()!, ignoreCase: true),
                Number(result, "objective"),
                Number(result, "lowerBound"),
                statistics.GetProperty("seconds").GetDouble(),
                (long)(Number(statistics, "nodes") ?? 0));
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The share by which the plan costs more than another, whose cost counts as at least 1. Null without both.</summary>
    public double? ExcessOver(decimal? cost) => (double?)((Objective - cost) / Math.Max(1, cost ?? 0));

    /// <summary>Whether this run proves the other's plan impossible.</summary>
    public bool RulesOut(Run other) => other.Objective is { } cost
        && (Status == SolveStatus.Infeasible || LowerBound > cost || (Status == SolveStatus.Optimal && Objective > cost));

    public override string ToString() => Status switch
    {
        _ when Crashed => "no result",
        SolveStatus.Infeasible => $"infeasible in {Seconds:0.000} s",
        SolveStatus.Optimal => $"optimal {Objective} in {Seconds:0.000} s",
        SolveStatus.Feasible => $"plan {Objective}, bound {LowerBound} after {Seconds:0.000} s",
        _ => $"no plan, bound {LowerBound ?? 0} after {Seconds:0.000} s",
    };

    private static decimal? Number(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number ? value.GetDecimal() : null;
}
