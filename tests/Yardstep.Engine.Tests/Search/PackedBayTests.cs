using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

/// <summary>What the packed bay keeps up move by move, against the same worked out afresh from plain lists.</summary>
public class PackedBayTests
{
    [Fact]
    public void Applying_undoing_and_restoring_keep_every_field_true() => RandomBays.Mixed.Check(200, bay => Follow(bay, 20));

    [Fact]
    public void So_they_do_at_the_limits_of_size() =>
        Assert.All(BayShape.AtTheLimits.ToGen().Samples(1), bay => Follow(bay, 150));

    private static void Follow(Instance instance, int length)
    {
        var state = new SearchRequest(instance, OneThread);
        var problem = new Problem(state);
        var walk = PlainMoves.Walk(state, length, new Random(length));
        var (bay, restored) = (new PackedBay(problem), new PackedBay(problem));
        byte[] snapshot = new byte[BaySnapshot.Size(problem)];
        Stack<(PackedMove Move, PackedBay.Trace Trace, SearchRequest Before)> made = [];
        foreach (var move in PlanTranslator.Pack(problem, walk))
        {
            made.Push((move, bay.Apply(move), state));
            state = PlainMoves.After(state, walk[made.Count - 1]);
            AssertSame(problem, bay, state, walk[..made.Count]);

            BaySnapshot.Save(problem, bay, snapshot);
            BaySnapshot.Restore(problem, restored, snapshot);
            AssertSame(problem, restored, state, walk[..made.Count]);
        }

        while (made.TryPop(out var last))
        {
            bay.Undo(last.Move, last.Trace);
            if (Array.FindIndex(bay.Heights.AsSpan(problem.Stacks).ToArray(), height => height > 0) is >= 0 and int stack)
                bay.PutBack(stack, bay.Lift(stack));
            AssertSame(problem, bay, last.Before, walk[..made.Count]);
        }
    }

    private static void AssertSame(Problem problem, PackedBay bay, SearchRequest state, List<Move> made)
    {
        var numbering = problem.Numbering;
        byte[] due = new byte[256], status = new byte[256];
        foreach (var (stack, ids) in state.Instance.Stacks.Index())
        {
            byte lowest = Problem.Stays;
            foreach (var (tier, number) in ids.Select(numbering.NumberOf).Index())
            {
                int slot = stack * PackedBay.Stride + tier;
                bool blocks = problem.Rank[number] > lowest;
                due[lowest] += blocks ? (byte)1 : (byte)0;
                status[number] = blocks && problem.Flexibility > 0 && number != Problem.Stays ? lowest : (byte)0;
                lowest = Math.Min(lowest, problem.Rank[number]);
                Assert.Equal((number, problem.Kind[number], lowest), (bay.Containers[slot], bay.Kinds[slot], bay.Lowest[slot]));
                Assert.True(bay.IsWellPlaced(slot) != blocks && (number == Problem.Stays || bay.SlotOf[number] == slot));
            }

            Assert.Equal(((byte)ids.Count, lowest), (bay.Heights[stack], bay.Qualities[stack]));
            var kinds = bay.Kinds.AsSpan().Slice(stack * PackedBay.Stride, PackedBay.Stride);
            Assert.False(kinds[ids.Count..].ContainsAnyExcept((byte)0));
        }

        var retrievals = made.FindAll(move => move.Kind == MoveKind.Retrieve);
        var stackings = made.FindAll(move => move.Kind == MoveKind.Stack);
        retrievals.ForEach(move => status[numbering.NumberOf(move.Container)] = byte.MaxValue);
        bool[] stacked =
            Array.ConvertAll(numbering.Incoming, container => stackings.Exists(move => move.Container == container.Id));
        Assert.Equal(due, bay.Due.AsSpan());
        Assert.Equal(status, bay.Status.AsSpan());
        Assert.Equal(stacked, stacked.Select((_, place) => bay.IsStacked(place)));
        Assert.Equal(stacked.TakeWhile(done => done).Count(), bay.NextPlace);
        Assert.Equal(1 + status.Skip(1).TakeWhile(mark => mark == byte.MaxValue).Count(), bay.First);
        Assert.Equal(due.Sum(count => count), bay.Blockers);
        Assert.Equal(problem.Stacks * problem.Tiers - state.Instance.Stacks.Sum(ids => ids.Count), bay.FreeSlots);

        int relocations = made.Count - retrievals.Count - stackings.Count;
        Container Moved(Move move) => numbering.Instance.Containers.First(container => container.Id == move.Container);
        long cost = problem.Weights.Cost(
            relocations,
            retrievals.Sum(move => move.Step - Moved(move).Departure.Value),
            stackings.Sum(move => move.Step - Moved(move).Arrival.Value));
        Assert.Equal((retrievals.Count, relocations, cost), (bay.Retrieved, bay.Relocations, bay.Cost));
        Assert.Equal(problem.Timeless ? made.Count + 1 : state.Instance.Now, bay.Step);
    }
}
