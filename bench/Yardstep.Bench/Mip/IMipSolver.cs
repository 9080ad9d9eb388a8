namespace Yardstep.Bench.Mip;

/// <summary>A general solver that reads an exported model with its own reader. Each is asked for a gap of zero.</summary>
internal interface IMipSolver : IDisposable
{
    void Load(string modelPath);

    MipAnswer Solve(int threads, CancellationToken stop);

    /// <summary>The variables of the best solution.</summary>
    IEnumerable<(string Name, double Value)> Values();
}

/// <summary>What a general solver claims.</summary>
internal sealed record MipAnswer(SolveStatus Status, double? Objective, double? Bound)
{
    public static MipAnswer Infeasible { get; } = new(SolveStatus.Infeasible, null, null);

    public static MipAnswer Of(bool proved, double? objective, double? bound) => new(
        objective is null ? SolveStatus.Unknown : proved ? SolveStatus.Optimal : SolveStatus.Feasible,
        objective,
        bound is > -1e19 and < 1e19 ? bound : null);
}
