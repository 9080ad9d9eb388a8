using System.Collections.Concurrent;

namespace Yardstep.Bench.Reporting;

/// <summary>Collects contradictions: one run's bound or proof of infeasibility against another's plan.</summary>
internal sealed class Referee
{
    private readonly ConcurrentQueue<string> mismatches = new();
    private readonly ConcurrentQueue<string> refutations = new();

    public IReadOnlyCollection<string> Mismatches => mismatches;

    /// <summary>For runs whose plans have all passed the checker: a contradiction either way is a mismatch.</summary>
    public bool Agree(string bay, params (string Solver, Run Run)[] runs) =>
        !runs.Any(claim => runs.Any(plan => claim.Run.RulesOut(plan.Run)))
            || Note(mismatches, $"MISMATCH on {bay}: {string.Join("; ", runs.Select(run => $"{run.Solver}: {run.Run}"))}");

    /// <summary>Our plans have passed the checker, so a reference that rules one out is wrong, and that fails nothing.</summary>
    public bool AgreeWithReference(string bay, Run ours, string reference, Run theirs) => ours.RulesOut(theirs)
        ? Agree(bay, ("Yardstep", ours), (reference, theirs))
        : !theirs.RulesOut(ours) || Note(refutations, $"REFUTED on {bay}: our checked plan costs {ours.Objective}; {reference}: {theirs}");

    /// <summary>Repeats every contradiction below the table, and gives the exit code.</summary>
    public int Verdict()
    {
        if (!refutations.IsEmpty)
            Console.WriteLine($"Claims of the reference that a checked plan of ours refutes: {refutations.Count}.\n");
        foreach (string refutation in refutations)
            Console.WriteLine($"- {refutation}");
        foreach (string mismatch in mismatches)
            Console.WriteLine($"- **{mismatch}**");
        return mismatches.IsEmpty ? 0 : 1;
    }

    private static bool Note(ConcurrentQueue<string> notes, string note)
    {
        notes.Enqueue(note);
        Console.Error.WriteLine(note);
        return false;
    }
}
