using BenchmarkDotNet.Attributes;
using Yardstep.Dominance;
using Yardstep.State;

namespace Yardstep.Bench.Kernels;

/// <summary>What a node costs beside its bounds. The figures are for one state.</summary>
public class MoveKernels
{
    private PackedBay[] bays = [];
    private PackedMove[] moves = [];
    private MoveGenerator generator = null!;
    private StateKey key = null!;

    [Params("uniform-8x5-m0", "dynamic-8x5-m1", "uniform-12x8-m0")]
    public string Rung { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var states = new PlanStates(PlanStates.FirstOf(Rung));
        bays = states.Bays;
        moves = new PackedMove[MoveGenerator.MostMoves(states.Problem)];
        generator = new(states.Problem, new RuleCounts());
        key = new(states.Problem);
    }

    [Benchmark(OperationsPerInvoke = PlanStates.Count)]
    public int Generate()
    {
        int count = 0;
        foreach (var bay in bays)
            count += generator.Generate(bay, moves);
        return count;
    }

    [Benchmark(OperationsPerInvoke = PlanStates.Count)]
    public void GenerateApplyAndUndo()
    {
        foreach (var bay in bays)
        {
            foreach (var move in moves.AsSpan(0, generator.Generate(bay, moves)))
                bay.Undo(move, bay.Apply(move));
        }
    }

    [Benchmark(OperationsPerInvoke = PlanStates.Count)]
    public void ReadKey()
    {
        foreach (var bay in bays)
            key.Read(bay);
    }
}
