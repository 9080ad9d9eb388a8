using System.Diagnostics;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Search;

public class BeamSearchTests
{
    // The blocker has twelve different homes, and each ends the plan. So the beam is empty after one layer at any width, and only
    // the shortlist knows whether a child was dropped.
    [Theory]
    [InlineData(1, false)]
    [InlineData(100, true)]
    public void A_pass_is_a_proof_only_if_it_dropped_no_child(int width, bool isProof)
    {
        string[][] homes =
            [.. Enumerable.Range(0, 12).Select(height => Enumerable.Range(0, height).Select(i => $"{height}.{i}").ToArray())];
        Container[] containers =
            [new("due") { Departure = 1 }, new("blocker"), .. homes.SelectMany(ids => ids).Select(id => new Container(id))];
        Instance bay = new(12, [["due", "blocker"], .. homes], containers, relocations: RelocationRule.Restricted);
        var request = new SearchRequest(bay, Solves.OneThread);
        var space = new BaySpace(request);
        var monitor = new SearchMonitor<PackedMove>(space, request, Stopwatch.GetTimestamp(), default);
        using var pool = new WorkerPool<PackedMove>(space, monitor, size: 1, cacheBytes: 0);

        new BeamSearch<PackedMove>(space, monitor, pool, bytes: 1 << 24).Run(width);

        Assert.True(monitor.HasPlan);
        Assert.Equal(isProof, monitor.Outcome.StopReason == StopReason.Proved);
    }
}
