using Yardstep.Checking;
using Yardstep.Json;
using Yardstep.Planning;
using Yardstep.Solving;
using Yardstep.State;

namespace Yardstep.Tests;

/// <summary>All that lies around the search, on a block at the limits of size.</summary>
public class LargeBlockTests
{
    private const int Stacks = 2500, Tiers = 5;

    // Each stack holds four containers, and the trucks come for one tier after another from the top.
    private static readonly Instance Block = Instance.OfBlock(
        Tiers,
        Enumerable.Repeat(new BlockBay(25), 100),
        Enumerable.Range(0, Stacks).Select(stack => Enumerable.Range(0, 4).Select(tier => $"c{(3 - tier) * Stacks + stack}")),
        Enumerable.Range(0, 4 * Stacks).Select(n => new Container($"c{n}") { Departure = 1000 + 200 * n }),
        new() { Retrieve = 100, Relocate = 80, Stack = 90, Gantry = 20, PerBay = 4, PerRow = 2 });

    private static readonly List<Move> Moves = MoveTimes.Retime(
        Block,
        Enumerable.Range(0, 4 * Stacks).Select(n => new Move(1, MoveKind.Retrieve, $"c{n}", new(n % Stacks + 1, 4 - n / Stacks), null)));

    [Fact]
    public void It_is_written_read_and_checked()
    {
        var read = InstanceJson.Read(InstanceJson.Write(Block));
        var plan = PlanChecker.Check(read, Moves).Plan;
        var result = new SolveResult(SolveStatus.Feasible, StopReason.TimeLimit, plan, 0, new(TimeSpan.Zero, 0)).MadeUnder(read, new());

        Assert.Equal(Moves, ResultJson.ReadMoves(ResultJson.Write(result)));
    }

    [Fact]
    public void A_snapshot_has_what_is_left()
    {
        var snapshot = Planner.Snapshot(Block, Moves, through: Moves[7499].Step);

        Assert.Equal((Stacks, new CranePlace(100, 0)), (snapshot.Containers.Count, snapshot.Crane.At));
        Assert.True(PlanChecker.Check(snapshot, Moves.Skip(7500)).IsValid);
    }

    [Fact]
    public void The_one_bay_that_is_too_full_is_found_by_counting()
    {
        var stacks = Block.Stacks.Select((ids, stack) => stack / 25 == 70 ? ids.Append($"x{stack}") : ids).SkipLast(25)
            .Concat(Enumerable.Repeat<IEnumerable<string>>([], 25));
        var left = stacks.SelectMany(ids => ids).ToHashSet();
        var full = Block.With(stacks: stacks, containers: Block.Containers.Where(container => left.Contains(container.Id)));

        var conflict = Explanation.Of(new(full, new()), new(new() { NodeLimit = 0 }, null, default));

        Assert.StartsWith("Bay 71 is too full: 'c1750' cannot be reached", conflict.ToString());
    }

    [Fact]
    public void Only_its_unsorted_bays_are_searched_to_sort_it()
    {
        var stacks = Block.Stacks.Select((ids, stack) => stack % 1000 == 0 ? [ids[0], ids[1], ids[3], ids[2]] : ids);

        var result = Solver.Premarshal(Block.With(stacks: stacks), new() { Threads = 1, NodeLimit = 300 });

        Assert.Equal([1, 41, 81], result.Plan.Moves.Select(move => Block.Layout.PlaceOf(move.From.Value.Stack).Bay).Distinct());
    }
}
