using System.Collections.Concurrent;

namespace Yardstep.Bench.Reporting;

/// <summary>Collects contradictions: one run's bound or proof of infeasibility against another's plan.</summary>
internal sealed class Referee
{
    private readonly ConcurrentQueue<string> contradictions = new();
    private readonly ConcurrentQueue<string> refutations = new();

    /// <summary>Two runs of Yardstep: whichever is wrong, the error is ours.</summary>
    public bool Agree(NamedBay bay, Run ours, string other, Run theirs) =>
        (!ours.RulesOut(theirs) && !theirs.RulesOut(ours))
            || Note(contradictions, $"MISMATCH on {bay.File}: {ours}; {other}: {theirs}");

    /// <summary>Our plans have passed the checker, so a reference that rules one out is wrong, and that fails nothing.</summary>
    public bool AgreeWithReference(NamedBay bay, Run ours, string reference, Run theirs) =>
        theirs.RulesOut(ours) && !ours.RulesOut(theirs)
            ? Note(refutations, $"REFUTED on {bay.File}: our checked plan costs {ours.Objective}; {reference}: {theirs}")
            : Agree(bay, ours, reference, theirs);

    /// <summary>Repeats every contradiction below the table, and gives the exit code.</summary>
    public int Verdict()
    {
        if (!refutations.IsEmpty)
            Console.WriteLine($"Claims of the reference that a checked plan of ours refutes: {refutations.Count}.\n");
        foreach (string refutation in refutations)
            Console.WriteLine($"- {refutation}");
        foreach (string contradiction in contradictions)
            Console.WriteLine($"- **{contradiction}**");
        return contradictions.IsEmpty ? 0 : 1;
    }

    private static bool Note(ConcurrentQueue<string> notes, string note)
    {
        notes.Enqueue(note);
        Console.Error.WriteLine(note);
        return false;
    }
}
