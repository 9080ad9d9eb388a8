using Yardstep.Search;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solving;

namespace Yardstep.Tests.Search;

/// <summary>A round that was broken off may have stored bounds that are too high by as much as the threshold then falls.</summary>
public class RoundTests
{
    [Theory]
    [InlineData(100, 120, 101)]
    [InlineData(100, 70, 71)]
    [InlineData(Problem.Infinite - 1, 70, 0)]
    public void Stored_bounds_fall_with_the_threshold_and_never_rise(long first, long second, long recalled)
    {
        var problem = new Problem(new(LadderBays.Load("paper/burst-6x4-m0-01"), OneThread));
        var (bay, key) = (new PackedBay(problem), new StateKey(problem));
        var round = new Round(new StateTable(problem, 1 << 16, countsRelocations: false));
        key.Read(bay);

        round.Begin(first);
        round.Remember(key, bay, first + 1, work: 1);
        round.Begin(second);

        Assert.Equal(recalled, round.Recall(key, bay));
    }
}
