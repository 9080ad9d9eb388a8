using Yardstep.Dominance;
using Yardstep.Search;
using Yardstep.State;
using Yardstep.Tests.Support;
using static Yardstep.Tests.Support.Solves;

namespace Yardstep.Tests.Search;

public class TranspositionTableTests
{
    private const long Ample = 1 << 24;

    private static readonly Problem Ladder = new(new(LadderBays.Load("working/dynamic-6x5-m0-01"), OneThread) { MaxRelocations = 4000 });

    [Fact]
    public void Keys_are_equal_exactly_when_the_states_are() => RandomBays.Mixed.Check(100, instance =>
    {
        var problem = new Problem(new(instance, OneThread));
        var key = new StateKey(problem);
        Dictionary<string, string> keyOfState = [], stateOfKey = [];
        foreach (var bay in States(problem, 300, seed: 1))
        {
            key.Read(bay);
            var (state, bytes) = (Describe(problem, bay), Convert.ToHexString(key.Bytes));
            Assert.Equal(state, stateOfKey.TryAdd(bytes, state) ? state : stateOfKey[bytes]);
            Assert.Equal(bytes, keyOfState.TryAdd(state, bytes) ? bytes : keyOfState[state]);
        }
    });

    // The hash leaves out which of a group are stacked, and so gives a true collision.
    [Fact]
    public void States_with_one_hash_are_kept_apart()
    {
        Container[] group =
            [.. Enumerable.Range(0, 3).Select(i => new Container($"c{i}") { Arrival = 1, MaxStackingDelay = 5 + i })];
        var problem = new Problem(new(new Instance(3, [[]], group), OneThread));
        var table = new TranspositionTable(StateKey.Size(problem), Ample);
        var (one, oneKey) = After(problem, PackedMove.Stack(1, 0));
        var (other, otherKey) = After(problem, PackedMove.Stack(2, 0));
        Assert.Equal(oneKey.Hash, otherKey.Hash);

        table.Improve(oneKey, 7, 1);
        Assert.Equal(TranspositionTable.Unknown, table.Find(otherKey));
        table.Improve(otherKey, 3, 1);
        Assert.Equal((7, 3), (table.Find(oneKey), table.Find(otherKey)));
    }

    [Fact]
    public void A_value_holds_at_later_steps_only_and_until_the_table_is_cleared()
    {
        var problem = new Problem(new(new Instance(2, [["a"], []], [new("a") { Departure = 9 }]), OneThread));
        var table = new TranspositionTable(StateKey.Size(problem), Ample);
        var (early, earlyKey) = After(problem);
        var (late, lateKey) = After(problem, PackedMove.Relocate(0, 1));

        Assert.True(table.Improve(lateKey, 5, 1));
        Assert.Equal(TranspositionTable.Unknown, table.Find(earlyKey));
        Assert.True(table.Improve(earlyKey, 4, 1));
        Assert.Equal((4, 5), (table.Find(earlyKey), table.Find(lateKey)));
        Assert.False(table.Improve(lateKey, 4, 1));
        table.Clear();
        Assert.Equal(TranspositionTable.Unknown, table.Find(lateKey));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(4096, 1)]
    [InlineData(4096, 4)]
    [InlineData(Ample, 4)]
    public void However_full_it_gives_only_what_was_stored_for_the_state(long bytes, int threads)
    {
        var table = new TranspositionTable(StateKey.Size(Ladder), bytes);
        int found = 0;
        Parallel.For(0, threads, thread =>
        {
            var key = new StateKey(Ladder);
            foreach (var bay in States(Ladder, 10_000, seed: thread))
            {
                // A value names its state, step and relocations, so that one which strays is seen.
                key.Read(bay);
                long name = (uint)Describe(Ladder, bay).GetHashCode(StringComparison.Ordinal);
                table.Improve(key, name << 24 | (long)bay.Step << 12 | (long)bay.Relocations, 1 + bay.Step);
                if (table.Find(key) is not TranspositionTable.Unknown and long value)
                {
                    Assert.True(value >> 24 == name && (value >> 12 & 4095) <= bay.Step && (value & 4095) <= bay.Relocations);
                    Interlocked.Increment(ref found);
                }
            }
        });

        Assert.InRange(found, bytes == Ample ? 9900 * threads : 1, 10_000 * threads);
    }

    // The threads do nothing but overwrite each other's entries, so that one which is read half written is seen.
    [Fact]
    public async Task Threads_that_meet_in_one_entry_never_read_each_others_values()
    {
        var table = new TranspositionTable(StateKey.Size(Ladder), bytes: 0);
        var starts = new PackedMove[MoveGenerator.MostMoves(Ladder)];
        new MoveGenerator(Ladder, new RuleCounts()).Generate(new PackedBay(Ladder), starts);
        using var together = new Barrier(4);

        await Task.WhenAll(Enumerable.Range(0, 4).Select(thread => Task.Factory.StartNew(
            () =>
            {
                var (bay, key) = After(Ladder, starts[thread]);
                together.SignalAndWait();
                for (int i = 0; i < 300_000; i++)
                {
                    table.Improve(key, thread, work: 1);
                    long found = table.Find(key);
                    Assert.True(found == thread || found == TranspositionTable.Unknown);
                }
            },
            TaskCreationOptions.LongRunning)));
    }

    private static (PackedBay Bay, StateKey Key) After(Problem problem, params PackedMove[] moves)
    {
        var (bay, key) = (new PackedBay(problem), new StateKey(problem));
        foreach (var move in moves)
            bay.Apply(move);
        key.Read(bay);
        return (bay, key);
    }

    /// <summary>The states along short random walks from the start.</summary>
    private static IEnumerable<PackedBay> States(Problem problem, int count, int seed)
    {
        var (random, bay) = (new Random(seed), new PackedBay(problem));
        var generator = new MoveGenerator(problem, new RuleCounts());
        var moves = new PackedMove[MoveGenerator.MostMoves(problem)];
        for (int i = 0; i < count; i++)
        {
            yield return bay;
            if (generator.Generate(bay, moves) is > 0 and int listed && i % 12 != 0)
                bay.Apply(moves[random.Next(listed)]);
            else
                bay = new PackedBay(problem);
        }
    }

    /// <summary>The stacks in sorted order with twins made equal, and the places still in the queue.</summary>
    private static string Describe(Problem problem, PackedBay bay)
    {
        var stacks = Enumerable.Range(0, problem.Stacks)
            .Select(stack => Enumerable.Range(stack * PackedBay.Stride, bay.Heights[stack]))
            .Select(slots => string.Join(' ', slots.Select(slot => problem.Kind[bay.Containers[slot]])));
        var waiting = Enumerable.Range(0, problem.Incoming).Where(place => !bay.IsStacked(place));
        return $"{string.Join('|', stacks.Order(StringComparer.Ordinal))} waiting {string.Join(' ', waiting)}";
    }
}
