using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>An opening in a race, with its outcome on each sample so far.</summary>
internal sealed class Runner(BlockMove? first, BlockMove[] planned)
{
    private Outcome[] outcomes = [];

    /// <summary>Null for waiting.</summary>
    public BlockMove? First => first;

    /// <summary>The relocations that are to follow.</summary>
    public BlockMove[] Planned => planned;

    public int Samples { get; private set; }

    /// <summary>The sum of its scores.</summary>
    public double Total { get; private set; }

    public void Reserve(int samples) => Array.Resize(ref outcomes, samples);

    public void Record(int sample, Outcome outcome) => outcomes[sample] = outcome;

    /// <summary>Takes the outcomes up to here, which all runners have.</summary>
    public void Accept(int samples)
    {
        for (; Samples < samples; Samples++)
            Total += outcomes[Samples].Score;
    }

    /// <summary>Compares the two on the samples that they share, which takes most of the chance out.</summary>
    public Choice Against(Runner other)
    {
        // A sample and its mirror image are not independent, so the error is that of their sums.
        int shared = Math.Min(Samples, other.Samples), pairs = (shared + 1) / 2;
        var (sum, squares) = (default(Outcome), 0.0);
        for (int sample = 0; sample < shared; sample += 2)
        {
            var gap = outcomes[sample] - other.outcomes[sample];
            gap += sample + 1 < shared ? outcomes[sample + 1] - other.outcomes[sample + 1] : default;
            (sum, squares) = (sum + gap, squares + gap.Score * gap.Score);
        }

        double each = 1.0 / Math.Max(1, shared), spread = squares - sum.Score * sum.Score / Math.Max(1, pairs);
        return new(First, each * sum, each * Math.Sqrt(Math.Max(0, spread))) { Samples = shared };
    }
}
