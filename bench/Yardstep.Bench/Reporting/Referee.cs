using System.Collections.Concurrent;

namespace Yardstep.Bench.Reporting;

/// <summary>Collects contradictions: one run's bound or proof of infeasibility against another's plan.</summary>
internal sealed class Referee
{
    private readonly ConcurrentQueue<string> contradictions = new();

    public bool Agree(NamedBay bay, Run ours, string other, Run theirs)
    {
        if (!ours.RulesOut(theirs) && !theirs.RulesOut(ours))
            return true;

        string contradiction = $"MISMATCH on {bay.File}: {ours}; {other}: {theirs}";
        contradictions.Enqueue(contradiction);
        Console.Error.WriteLine(contradiction);
        return false;
    }

    /// <summary>Repeats every contradiction below the table, and gives the exit code.</summary>
    public int Verdict()
    {
        foreach (string contradiction in contradictions)
            Console.WriteLine($"- **{contradiction}**");
        return contradictions.IsEmpty ? 0 : 1;
    }
}
