using CsCheck;
using Yardstep.Checking;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>With a relocation weight of 0 the objective does not keep pointless moves out of a plan; the engine must.</summary>
public class FreeRelocationTests
{
    private static readonly Gen<Instance> Bays = new BayShape
    {
        IdleGap = [0, 4, 20],
        Weights = BayShape.WeightsFrom(1, 1, 2, 0).Select(weights => weights with { Relocation = 0 }),
    }.ToGen();

    [Fact]
    public void No_relocation_can_be_left_out_of_a_plan() => Bays.Check(300, bay =>
    {
        var moves = Solver.Solve(bay, OneThread).Plan?.Moves ?? [];

        foreach (var relocation in moves.Where(move => move.Kind == MoveKind.Relocate))
            Assert.False(
                PlanChecker.Check(bay, Without(relocation, moves, bay)).IsValid, $"The plan works without {relocation}.");
    });

    [Fact]
    public void A_plan_never_comes_back_to_the_same_bay() => Bays.Check(300, bay =>
    {
        var stacks = bay.Stacks.Select(stack => stack.ToList()).ToList();
        string Picture() => string.Join('|', stacks.Select(stack => string.Join(' ', stack)));
        HashSet<string> seen = [Picture()];

        foreach (var move in Solver.Solve(bay, OneThread).Plan?.Moves ?? [])
        {
            Make(move, stacks);
            if (move.Kind != MoveKind.Relocate)
                seen.Clear();
            Assert.True(seen.Add(Picture()), $"{move} closes a cycle.");
        }
    });

    [Fact]
    public void A_bay_in_order_is_left_alone_however_long_the_crane_idles()
    {
        Container[] containers = [new("a") { Departure = 500 }, new("b") { Departure = 900 }, new("c") { Departure = 1000 }];
        var bay = new Instance(3, [["c", "b", "a"], ["stays"], []], containers, weights: new(0, 1, 1));

        Assert.Equal(0, Solver.Solve(bay, OneThread).Plan?.Relocations);
    }

    /// <summary>The other moves at the same steps and to the same stacks, each from wherever its container then is.</summary>
    private static IEnumerable<Move> Without(Move leftOut, IEnumerable<Move> moves, Instance bay)
    {
        var stacks = bay.Stacks.Select(stack => stack.ToList()).ToList();
        foreach (var move in moves.Where(move => move != leftOut))
        {
            bool isThereAlready = move.To is { } to && stacks[to.Stack - 1].Contains(move.Container);
            if (!isThereAlready)
                yield return Make(move, stacks);
        }
    }

    private static Move Make(Move move, List<List<string>> stacks)
    {
        int from = stacks.FindIndex(stack => stack.Contains(move.Container));
        var made = move with
        {
            From = from < 0 ? null : new Slot(from + 1, stacks[from].IndexOf(move.Container) + 1),
            To = move.To is { } to ? to with { Tier = stacks[to.Stack - 1].Count + 1 } : null,
        };
        if (from >= 0)
            stacks[from].Remove(move.Container);
        if (made.To is { } destination)
            stacks[destination.Stack - 1].Add(move.Container);
        return made;
    }
}
