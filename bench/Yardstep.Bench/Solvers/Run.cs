using System.Text.Json;

namespace Yardstep.Bench.Solvers;

/// <summary>What one solver made of one bay.</summary>
internal sealed record Run(
    SolveStatus Status, decimal? Objective, decimal? LowerBound, double Seconds, long Nodes = 0, double? PeakMegabytes = null)
{
    public bool Proved => Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    /// <summary>A bay with neither a plan nor a proof counts as wholly open; an infeasible one has no gap.</summary>
    public double? Gap => Status switch
    {
        SolveStatus.Infeasible => null,
        SolveStatus.Unknown => 1,
        _ => Objective == 0 ? 0 : (double?)((Objective - (LowerBound ?? 0)) / Objective),
    };

    /// <summary>
    /// Reads a result, or the flat form with <c>seconds</c> and <c>nodes</c> at the top that a baseline prints.
    /// </summary>
    public static Run FromJson(string json)
    {
        var result = JsonElement.Parse(json);
        var statistics = result.TryGetProperty("statistics", out var nested) ? nested : result;
        return new(
            Enum.Parse<SolveStatus>(result.GetProperty("status").GetString()!, ignoreCase: true),
            Number(result, "objective"),
            Number(result, "lowerBound"),
            statistics.GetProperty("seconds").GetDouble(),
            (long)(Number(statistics, "nodes") ?? 0));
    }

    /// <summary>Whether this run proves the other's plan impossible.</summary>
    public bool RulesOut(Run other) => other.Objective is { } cost
        && (Status == SolveStatus.Infeasible || LowerBound > cost || (Status == SolveStatus.Optimal && Objective > cost));

    public override string ToString() => Status switch
    {
        SolveStatus.Infeasible => $"infeasible in {Seconds:0.000} s",
        SolveStatus.Optimal => $"optimal {Objective} in {Seconds:0.000} s",
        SolveStatus.Feasible => $"plan {Objective}, bound {LowerBound} after {Seconds:0.000} s",
        _ => $"no plan, bound {LowerBound ?? 0} after {Seconds:0.000} s",
    };

    private static decimal? Number(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number ? value.GetDecimal() : null;
}
