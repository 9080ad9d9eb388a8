using BenchmarkDotNet.Attributes;

namespace Yardstep.Bench.Kernels;

/// <summary>The first bay of a rung, from the instance to the checked proof, on one thread.</summary>
public class WholeSolves
{
    private static readonly SolveOptions OneThread = new() { Threads = 1 };

    private Instance instance = null!;

    [Params("burst-6x4-m0", "uniform-8x4-m0", "uniform-8x4-m2", "uniform-8x5-m1", "dynamic-6x5-m0", "quiet-7x6-m0")]
    public string Rung { get; set; } = "";

    [GlobalSetup]
    public void Load() => instance = PlanStates.FirstOf(Rung);

    [Benchmark]
    public SolveResult Solve() => Solver.Solve(instance, OneThread);
}
