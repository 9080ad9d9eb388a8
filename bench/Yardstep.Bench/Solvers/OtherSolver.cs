namespace Yardstep.Bench.Solvers;

/// <summary>A program that gets the same bays as we do, under the same limits.</summary>
internal sealed class OtherSolver(string path, Func<Instance, Run> solve, bool isYardstep)
{
    public static OtherSolver Yardstep(string path, SolveOptions options) =>
        new(path, bay => OtherPrograms.OtherYardstep(path, bay, options), isYardstep: true);

    public static OtherSolver Peer(string path, Func<string, Instance, int, Run> run, SolveOptions options) =>
        options.TimeLimit!.Value.TotalSeconds is var seconds && double.IsInteger(seconds)
            ? new(path, bay => run(path, bay, (int)seconds), isYardstep: false)
            : throw new UsageException("A peer takes a --time-limit in whole seconds only.");

    /// <summary>Who goes first alternates with the turn, so that a drift in the machine's speed favours neither.</summary>
    public Pair SolveBoth(NamedBay bay, int turn, Func<Instance, Run> solveOurs)
    {
        var first = turn % 2 == 0 ? null : solve(bay.Instance);
        return new(bay, solveOurs(bay.Instance), first ?? solve(bay.Instance));
    }

    /// <summary>Another Yardstep's error is as much ours as this one's. A peer's is not.</summary>
    public bool Agrees(Pair pair, Referee referee) => isYardstep
        ? referee.Agree(pair.Bay.File, ("ours", pair.Ours), (path, pair.Theirs!))
        : referee.AgreeWithReference(pair.Bay.File, pair.Ours, path, pair.Theirs!);

    /// <summary>A program that never answers contradicts nothing, which must not pass for agreement.</summary>
    public void RequireAResult(IEnumerable<Pair> pairs)
    {
        if (pairs.All(pair => pair.Theirs!.Crashed))
            throw new UsageException($"{path} gave no result on any bay, so nothing was compared.");
    }
}
