namespace Yardstep.Search;

/// <summary>Shares the work of each round among the searches.</summary>
/// <param name="firstMeasure">
/// If 0, the beam's effort, which triples with its width, is the measure of a round. In a large block even the narrowest beam may
/// take too long. So there the measure starts at this and doubles, and the beam gets a part of it.
/// </param>
internal sealed class Pacing(long firstMeasure = 0)
{
    // Of a measure that is not its own, the beam gets one of so many parts, unless it is needed for a first plan or a proof.
    private const int BeamParts = 8;

    private const long GreatestMeasure = 1L << 40;

    // The local search's effort, as a multiple of the measure.
    private const double LeastAnnealing = 0.125, MostAnnealing = 3;

    // A bay that takes less than this is proved sooner than the local search would help.
    private const long EffortBeforeAnnealing = 300_000;

    // The deepening's effort, as a multiple of that of the other two. It gets the most within five iterations of a proof.
    private const double LeastDeepening = 0.4, MostDeepening = 16, NearProof = 5;

    // So many iterations from a proof, the first plan is likely to be poor, and the local search starts with the most.
    private const double FarFromProof = 15, FirstAnnealing = 0.5;

    private double annealing;
    private double deepening = 1;
    private long measure = firstMeasure;

    /// <summary>Whether the measure is not the beam's. Rounds then go on without the beam for as long as they gain.</summary>
    public bool KeepsItsOwnTime => measure > 0;

    public static bool IsEarly(long effortSoFar) => effortSoFar < EffortBeforeAnnealing;

    public long MostBeamEffort(bool isNeeded) => !KeepsItsOwnTime ? long.MaxValue : isNeeded ? BeamParts * measure : measure / BeamParts;

    /// <summary>To be called once a round, after the beam.</summary>
    public long Measure(long beamEffort) => KeepsItsOwnTime ? (measure = Math.Min(2 * measure, GreatestMeasure)) / 2 : beamEffort;

    public long AnnealingEffort(long roundMeasure, long effortSoFar, bool hasPlan, double iterationsLeft)
    {
        if (hasPlan && IsEarly(effortSoFar) && !KeepsItsOwnTime)
            return 0;
        if (annealing == 0)
            annealing = hasPlan && iterationsLeft > FarFromProof ? MostAnnealing : FirstAnnealing;
        return (long)(roundMeasure * annealing);
    }

    public void NoteAnnealing(bool hasGained, bool hasBeamGained) =>
        annealing = Math.Clamp(!hasGained ? annealing / 2 : hasBeamGained ? 1.5 * annealing : 3 * annealing, LeastAnnealing, MostAnnealing);

    /// <param name="planningEffort">The measure, and what the local search has taken in this round.</param>
    /// <param name="hasGained">Whether they found a better plan. While they do, a proof for the present one would be wasted.</param>
    /// <param name="iterationsLeft">How many more iterations the deepening is expected to need.</param>
    public long DeepeningEffort(long planningEffort, bool hasGained, double iterationsLeft)
    {
        double nearness = Math.Min(1, NearProof / iterationsLeft), most = Math.Max(LeastDeepening, MostDeepening * nearness * nearness);
        deepening = hasGained ? Math.Max(LeastDeepening, most / 4) : Math.Min(Math.Max(3 * deepening, 2), most);
        return (long)(planningEffort * deepening);
    }
}
