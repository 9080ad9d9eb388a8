namespace Yardstep.Bench.Studies;

/// <summary>A figure from independent bays, and the half-width of its 95% interval by the normal approximation.</summary>
internal readonly record struct Estimate(double Value, double Margin)
{
    private const double Normal95 = 1.959964;

    public string AsPercent => $"{Figures.Percent(Value)} ± {100 * Margin:0.0}";

    public string AsNumber => $"{Value:0.00} ± {Margin:0.00}";

    public static Estimate Mean(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        double mean = values.Average();
        double variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
        return new(mean, Normal95 * Math.Sqrt(variance / values.Length));
    }

    /// <summary>The share by which a mean falls when the same bays are solved again. The margin is by the delta method.</summary>
    public static Estimate Decrease(IEnumerable<(double Before, double After)> sample)
    {
        var pairs = sample.ToArray();
        double before = pairs.Average(pair => pair.Before);
        double ratio = pairs.Average(pair => pair.After) / before;
        return new(1 - ratio, Mean(pairs.Select(pair => pair.After - ratio * pair.Before)).Margin / before);
    }
}
