using Yardstep.State;

namespace Yardstep.Dispatching;

/// <summary>A candidate in a race, with its outcome on each sample so far.</summary>
internal sealed class Runner(BlockMove?[] opening)
{
    private Outcome[] outcomes = [];
    private int count;

    public BlockMove?[] Opening => opening;

    /// <summary>The sum of its scores.</summary>
    public double Total { get; private set; }

    public void Reserve(int samples) => Array.Resize(ref outcomes, samples);

    public void Record(int sample, Outcome outcome) => outcomes[sample] = outcome;

    /// <summary>Takes the outcomes up to here, which all runners have.</summary>
    public void Accept(int samples)
    {
        for (; count < samples; count++)
            Total += outcomes[count].Score;
    }

    /// <summary>Compares the two on the samples that they share, which takes most of the chance out.</summary>
    public Choice Against(Runner other)
    {
        int shared = Math.Min(count, other.count);
        var (sum, squares) = (default(Outcome), 0.0);
        for (int sample = 0; sample < shared; sample++)
        {
            var gap = outcomes[sample] - other.outcomes[sample];
            (sum, squares) = (sum + gap, squares + gap.Score * gap.Score);
        }

        double each = 1.0 / Math.Max(1, shared);
        return new(opening[0], each * sum, each * Math.Sqrt(Math.Max(0, squares - each * sum.Score * sum.Score))) { Samples = shared };
    }
}
