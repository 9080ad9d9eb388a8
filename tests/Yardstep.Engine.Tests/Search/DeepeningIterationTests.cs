using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>An iteration that was broken off may have stored bounds that are too high by as much as the threshold then falls.</summary>
public class DeepeningIterationTests
{
    [Theory]
    [InlineData(100, 120, 101)]
    [InlineData(100, 70, 71)]
    [InlineData(Problem.Infinite - 1, 70, 0)]
    public void Stored_bounds_fall_with_the_threshold_and_never_rise(long first, long second, long recalled)
    {
        var problem = new Problem(new(LadderBays.Load("paper/burst-6x4-m0-01"), OneThread));
        var (bay, key) = (new PackedBay(problem), new StateKey(problem));
        var iteration = new DeepeningIteration(new TranspositionTable(StateKey.Size(problem), 1 << 16));
        key.Read(bay);

        iteration.Begin(first);
        iteration.Remember(key, first + 1, work: 1);
        iteration.Begin(second);

        Assert.Equal(recalled, iteration.Recall(key));
    }
}
