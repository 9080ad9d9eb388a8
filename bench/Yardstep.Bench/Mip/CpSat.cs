using System.Globalization;
using Google.OrTools.ModelBuilder;
using MipStatus = Google.OrTools.ModelBuilder.SolveStatus;

namespace Yardstep.Bench.Mip;

/// <summary>CP-SAT, through OR-Tools' model builder. It reads MPS.</summary>
internal sealed class CpSat : IMipSolver
{
    private readonly Model model = new();
    private readonly Google.OrTools.ModelBuilder.Solver solver = new("sat");
    private readonly BoundListener log = new();

    public void Load(string modelPath)
    {
        // Model.ImportFromMpsFile parses the path itself as if it were the model.
        if (!model.Helper.ImportFromMpsFile(modelPath))
            throw new IOException($"OR-Tools could not read {modelPath}.");
    }

    public MipAnswer Solve(int threads, CancellationToken stop)
    {
        using var interrupt = stop.Register(() => solver.InterruptSolve());
        solver.SetSolverSpecificParameters(
            $"num_workers:{threads} absolute_gap_limit:0 log_search_progress:true log_to_stdout:false");
        solver.LogCallback = log;
        return solver.Solve(model) switch
        {
            MipStatus.INFEASIBLE => MipAnswer.Infeasible,
            MipStatus.OPTIMAL => MipAnswer.Of(true, solver.ObjectiveValue, solver.BestObjectiveBound),
            MipStatus.FEASIBLE => MipAnswer.Of(false, solver.ObjectiveValue, solver.BestObjectiveBound),
            MipStatus.NOT_SOLVED or MipStatus.UNKNOWN_STATUS => MipAnswer.Of(false, null, log.Bound),
            var status => throw new InvalidOperationException($"CP-SAT ended with {status}."),
        };
    }

    public IEnumerable<(string Name, double Value)> Values() =>
        Enumerable.Range(0, model.VariablesCount())
            .Select(model.VarFromIndex).Select(variable => (variable.Name, solver.Value(variable)));

    public void Dispose() => log.Dispose();

    // Without a solution the model builder gives no bound, but the log has it, in lines like "#Bound 2.1s best:inf next:[30,95]".
    private sealed class BoundListener : MbLogCallback
    {
        public double? Bound { get; private set; }

        public override void NewMessage(string message)
        {
            if (message.StartsWith("#Bound", StringComparison.Ordinal) && message.Split('[', ',') is [_, var bound, _, ..])
                Bound = double.Parse(bound, CultureInfo.InvariantCulture);
        }
    }
}
