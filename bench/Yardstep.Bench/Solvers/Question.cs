namespace Yardstep.Bench.Solvers;

/// <summary>What Yardstep is asked about a bay, and how: by a call of the library, or by starting an executable.</summary>
internal sealed record Question(
    Func<Instance, SolveOptions, SolveResult> InProcess, Func<string, Instance, SolveOptions, Run> ByExecutable)
{
    public static Question Solve { get; } = new((instance, options) => Solver.Solve(instance, options), OtherPrograms.Yardstep);

    public static Question Premarshal { get; } = new((instance, options) => Solver.Premarshal(instance, options), OtherPrograms.Premarshal);
}
