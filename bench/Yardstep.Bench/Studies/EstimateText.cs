using Yardstep.Dispatching;

namespace Yardstep.Bench.Studies;

/// <summary>How an estimate stands in a table.</summary>
internal static class EstimateText
{
    extension(Estimate estimate)
    {
        public string AsPercent => $"{Figures.Percent(estimate.Value)} ± {100 * estimate.Margin:0.0}";

        public string AsNumber => $"{estimate.Value:0.00} ± {estimate.Margin:0.00}";
    }
}
