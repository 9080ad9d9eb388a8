namespace Yardstep.Bench.Race;

/// <summary>How one solver's run on one bay ended.</summary>
internal enum Ending
{
    Optimal,
    Feasible,
    Infeasible,
    Unknown,

    /// <summary>Killed at the memory cap.</summary>
    OutOfMemory,

    /// <summary>Killed long after its time limit.</summary>
    Overran,
}

/// <summary>What a child process reports.</summary>
/// <param name="Objective">The cost of its plan, as the checker found it.</param>
/// <param name="WallSeconds">The wall time of the solve alone.</param>
/// <param name="CpuSeconds">The processor time in that span. Less than the wall time means that the core was shared.</param>
/// <param name="LoadSeconds">What came before the solve: reading the model, or for the engine compiling its code.</param>
internal sealed record Attempt(
    Ending Status, double? Objective, double? Bound,
    double WallSeconds, double CpuSeconds, double LoadSeconds, double PeakMegabytes)
{
    /// <summary>The race's costs are whole numbers, and the rivals compute in floating point.</summary>
    public const double Tolerance = 1e-3;

    /// <summary>The time that counts, as <see cref="RaceClock"/> explains.</summary>
    public double Seconds => Math.Min(WallSeconds, CpuSeconds);

    public bool IsProof => Status is Ending.Optimal or Ending.Infeasible;

    /// <summary>Its claims, with the bound rounded up to a whole cost. A killed solver claims nothing.</summary>
    public Run AsRun() => new(
        Enum.TryParse($"{Status}", out SolveStatus status) ? status : SolveStatus.Unknown,
        (decimal?)Objective,
        Bound is { } bound ? (decimal)Math.Ceiling(bound - Tolerance) : null,
        Seconds);
}

/// <summary>The terms that every solver runs under.</summary>
internal sealed record Terms(double TimeLimitSeconds, int Threads, int MemoryMegabytes);

/// <summary>The size of an integer program, and the time to find its windows and write it.</summary>
internal sealed record Build(long Variables, double Seconds);

/// <summary>One line of the results. The engine's lines have no build.</summary>
internal sealed record RaceRow(
    string Track, int Stacks, int Tiers, int Containers, string Solver, Terms Terms, Attempt Attempt, Build? Build)
{
    public string Size => $"{Stacks}×{Tiers}";
}
