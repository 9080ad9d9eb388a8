namespace Yardstep.Search;

/// <summary>Shares the work of each round among the searches. The beam's effort, which triples with its width, is the measure.</summary>
internal sealed class Pacing
{
    // The local search's effort, as a multiple of the beam's.
    private const double LeastAnnealing = 0.125, MostAnnealing = 3;

    // A bay that takes less than this is proved sooner than the local search would help.
    private const long EffortBeforeAnnealing = 300_000;

    // The deepening's effort, as a multiple of that of the other two. It gets the most within five iterations of a proof.
    private const double LeastDeepening = 0.4, MostDeepening = 16, NearProof = 5;

    // So many iterations from a proof, the first plan is likely to be poor, and the local search starts with the most.
    private const double FarFromProof = 15, FirstAnnealing = 0.5;

    private double annealing;
    private double deepening = 1;

    public static bool IsEarly(long effortSoFar) => effortSoFar < EffortBeforeAnnealing;

    public long AnnealingEffort(long beamEffort, long effortSoFar, bool hasPlan, double iterationsLeft)
    {
        if (hasPlan && IsEarly(effortSoFar))
            return 0;
        if (annealing == 0)
            annealing = hasPlan && iterationsLeft > FarFromProof ? MostAnnealing : FirstAnnealing;
        return (long)(beamEffort * annealing);
    }

    public void NoteAnnealing(bool hasGained, bool hasBeamGained) =>
        annealing = Math.Clamp(!hasGained ? annealing / 2 : hasBeamGained ? 1.5 * annealing : 3 * annealing, LeastAnnealing, MostAnnealing);

    /// <param name="planningEffort">What the beam and the local search have taken in this round.</param>
    /// <param name="hasGained">Whether they found a better plan. While they do, a proof for the present one would be wasted.</param>
    /// <param name="iterationsLeft">How many more iterations the deepening is expected to need.</param>
    public long DeepeningEffort(long planningEffort, bool hasGained, double iterationsLeft)
    {
        double nearness = Math.Min(1, NearProof / iterationsLeft), most = Math.Max(LeastDeepening, MostDeepening * nearness * nearness);
        deepening = hasGained ? Math.Max(LeastDeepening, most / 4) : Math.Min(Math.Max(3 * deepening, 2), most);
        return (long)(planningEffort * deepening);
    }
}
