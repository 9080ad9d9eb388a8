namespace Yardstep.Dispatching;

/// <summary>A figure from so many independent samples, and the half-width of its 95% interval by the normal approximation.</summary>
internal readonly record struct Estimate(double Value, double Margin, int Samples)
{
    private const double Normal95 = 1.959964;

    // Student's t for 1, 2, 3 and 4 degrees of freedom. From there on a series is within 0.02%.
    private static readonly double[] FewSamples = [12.706, 4.303, 3.182, 2.776];

    /// <summary>The margin by Student's t, which holds for few samples too. One sample has none.</summary>
    public double? StudentMargin => Samples < 2 ? null : Margin / Normal95 * Student95(Samples - 1);

    public static Estimate Mean(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        double mean = values.Average();
        double variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
        return new(mean, Normal95 * Math.Sqrt(variance / values.Length), values.Length);
    }

    /// <summary>The share by which a mean falls when the same cases are run again. The margin is by the delta method.</summary>
    public static Estimate Decrease(IEnumerable<(double Before, double After)> sample)
    {
        var pairs = sample.ToArray();
        double before = pairs.Average(pair => pair.Before);
        double ratio = pairs.Average(pair => pair.After) / before;
        return new(1 - ratio, Mean(pairs.Select(pair => pair.After - ratio * pair.Before)).Margin / before, pairs.Length);
    }

    private static double Student95(int freedom) => freedom <= FewSamples.Length
        ? FewSamples[freedom - 1]
        : Normal95 + (2.3723 + (2.8225 + (2.5558 + 1.5895 / freedom) / freedom) / freedom) / freedom;
}
