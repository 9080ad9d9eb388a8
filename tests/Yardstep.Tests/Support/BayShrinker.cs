using System.Diagnostics;
using System.Text.Json.Nodes;
using Yardstep.Json;

namespace Yardstep.Tests.Support;

/// <summary>
/// Takes containers and features from a failing bay while it still fails. Random shrinking seldom hits a rare fault twice.
/// </summary>
internal static class BayShrinker
{
    // Each try may be slow when the failure is a search that does not end.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public static (Instance Bay, Exception Failure) Shrink(Instance bay, Exception failure, Action<Instance> assert)
    {
        var clock = Stopwatch.StartNew();
        var untried = new Queue<Instance>(SimplerBays.Of(bay));
        while (clock.Elapsed < Patience && untried.TryDequeue(out var simpler))
        {
            if (Record.Exception(() => assert(simpler)) is { } again && again.GetType() == failure.GetType())
                (bay, failure, untried) = (simpler, again, new(SimplerBays.Of(simpler)));
        }

        return (bay, failure);
    }

    /// <summary>One line that <c>yardstep solve</c> reads.</summary>
    public static string Print(Instance bay) => JsonNode.Parse(InstanceJson.Write(bay))!.ToJsonString();
}
