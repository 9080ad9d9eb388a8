using System.Globalization;
using System.Text.Json.Nodes;

namespace Yardstep.Formats.Report;

/// <summary>Costs for the page's script. They go as text, since its numbers would round the largest.</summary>
internal static class CostTerms
{
    public static string? Exact(decimal? figure) =>
        figure is null ? null : Decimals.Trimmed(figure.Value).ToString(CultureInfo.InvariantCulture);

    /// <summary>The steps that a plan's containers wait and the price of each, with an entry for each delay weight, lowest first.</summary>
    public static IEnumerable<JsonObject> OfWaits(Instance instance, Plan plan)
    {
        var weightOf = instance.Containers.ToDictionary(container => container.Id, container => container.DelayWeight);
        return from service in plan.Service
               where service.Wait > 0 || service.StackingWait > 0
               group service by weightOf.GetValueOrDefault(service.Container) into alike
               orderby alike.Key
               select new JsonObject
               {
                   ["retrievalPrice"] = Exact(instance.Weights.RetrievalDelay * alike.Key),
                   ["retrievalDelay"] = alike.Sum(service => (long?)service.Wait),
                   ["stackingPrice"] = Exact(instance.Weights.StackingDelay * alike.Key),
                   ["stackingDelay"] = alike.Sum(service => (long?)service.StackingWait),
               };
    }
}
