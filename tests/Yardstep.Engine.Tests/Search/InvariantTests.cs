using System.Diagnostics;
using Yardstep.State;
using Yardstep.Tests.Support;

namespace Yardstep.Tests.Search;

/// <summary>The other tests of this project rely on the invariants being checked.</summary>
public class InvariantTests
{
    [Fact]
    public void An_index_past_the_limits_is_caught() => Assert.Throws<UnreachableException>(() =>
    {
        PerStack<int> values = default;
        values[Limits.Stacks] = 1;
    });

    [Fact]
    public void A_count_that_has_drifted_is_caught_at_the_next_move()
    {
        Instance instance = new(2, [["a", "b"], []], [new("a") { Departure = 1 }, new("b") { Departure = 2 }]);
        var bay = new PackedBay(new Problem(new(instance, Solves.OneThread)));

        bay.Due[1]++;

        Assert.Throws<UnreachableException>(() => bay.Apply(PackedMove.Relocate(0, 1)));
    }
}
